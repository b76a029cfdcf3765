// @ts-check

/**
 * A field hands on its text when it is left, so it is left before the page is.
 * @returns {void}
 */
function leaveField() {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.blur();
}

/**
 * Keeps the text of a field marked data-draft in the form that TabMemory reads.
 * @param {Event} event
 * @returns {void}
 */
function keepDraft({ target }) {
  if (target instanceof HTMLTextAreaElement && target.dataset.draft)
    sessionStorage.setItem(target.dataset.draft, JSON.stringify(target.value));
}

/** @returns {void} */
export function listenToTyping() {
  window.addEventListener("beforeunload", leaveField);
  window.addEventListener("popstate", leaveField);
  document.addEventListener("input", keepDraft);
}
