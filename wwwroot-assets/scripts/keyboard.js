// @ts-check

/** @type {Element | null} */
let opener = null;

/**
 * A letter presses the button that has it as `data-shortcut`, unless the user is typing.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function pressShortcut(event) {
  const isTyping = event.target instanceof Element && event.target.closest("input:not([type=checkbox], [type=radio]), select, textarea, [role=dialog]");
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || !/^[a-z]$/i.test(event.key)) return;
  const button = document.querySelector(`[data-shortcut="${event.key.toLowerCase()}"]`);
  if (button instanceof HTMLElement) button.click();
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

/** @returns {void} */
export function listenToKeyboard() {
  document.addEventListener("keydown", pressShortcut);
  document.addEventListener("focusin", followFocus);
}
