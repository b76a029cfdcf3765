// @ts-check

/** @type {Element | null} */
let opener = null;

// The focus was last moved with Tab, and not by a click.
let isTabbing = false;

/**
 * A key presses the button that lists it in `data-shortcut`, unless the focused element has a use for that key.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function pressShortcut(event) {
  const key = event.key === " " ? "space" : (event.key?.toLowerCase() ?? "");
  isTabbing ||= key === "tab";

  // In front of a room, a control that was merely clicked has no claim on a clicker's keys.
  const isClicker = !isTabbing && document.querySelector("[data-presenting]") !== null;
  const usedBy =
    key === "space" ? ", button, summary, input, [role=button]" : key.startsWith("arrow") ? ", input, .map" : "";
  const ownUse = isClicker ? "" : usedBy;
  const isTaken =
    event.target instanceof Element &&
    event.target.closest(
      `input:not([type=checkbox], [type=radio], [type=range]), select, textarea, [role=dialog]${ownUse}`,
    );
  if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !/^[a-z]+$/.test(key)) return;
  const button = document.querySelector(`[data-shortcut~="${key}"]`);
  if (!(button instanceof HTMLElement)) return;
  event.preventDefault();
  if (isClicker) {
    event.stopPropagation();
    if (event.target instanceof HTMLElement || event.target instanceof SVGElement) event.target.blur();
  }
  button.click();
}

/**
 * When a panel closes, focus goes back to where it was before the panel opened.
 * @param {FocusEvent} event
 * @returns {void}
 */
function followFocus(event) {
  if (!(event.target instanceof Element)) return;
  const panel = event.target.closest("[role=dialog]");
  if (!panel) opener = event.target;
  if (panel !== event.target || !panel.parentNode) return;
  const closing = new MutationObserver(() => {
    if (panel.isConnected) return;
    closing.disconnect();
    if (opener instanceof HTMLElement || opener instanceof SVGElement) opener.focus({ preventScroll: true });
  });
  closing.observe(panel.parentNode, { childList: true });
}

/**
 * A card that drops down over the page closes as a menu does.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function closeDropDown(event) {
  const open = event.target instanceof Element ? event.target.closest("details.more-teams[open]") : null;
  if (event.key !== "Escape" || !open) return;
  open.querySelector("summary")?.focus();
  open.removeAttribute("open");
}

/**
 * A link to a fragment would not do, since the page's base address would take it to another page.
 * @param {MouseEvent} event
 * @returns {void}
 */
function skip(event) {
  const target = event.target instanceof HTMLElement ? event.target.dataset.skipTo : undefined;
  if (target) document.getElementById(target)?.focus();
}

/** @returns {void} */
export function listenToKeyboard() {
  window.addEventListener("keydown", pressShortcut, { capture: true });
  window.addEventListener("pointerdown", () => (isTabbing = false), { capture: true });
  document.addEventListener("focusin", followFocus);
  document.addEventListener("keydown", closeDropDown);
  document.addEventListener("click", skip);
}
