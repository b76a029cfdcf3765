// @ts-check

const KEY = "theme";

/** @returns {boolean} The user's choice, or else the system's. */
export function isDark() {
  return (
    (localStorage.getItem(KEY) ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light")) === "dark"
  );
}

/**
 * @param {boolean} dark
 * @returns {void}
 */
export function setDark(dark) {
  localStorage.setItem(KEY, dark ? "dark" : "light");
  showTheme();
}

/** @returns {void} */
export function showTheme() {
  document.documentElement.dataset.theme = isDark() ? "dark" : "light";
}
