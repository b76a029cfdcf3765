// @ts-check

/**
 * A browser allows these only straight after a click, so they cannot go by way of the server.
 * @param {MouseEvent} event
 * @returns {Promise<void>}
 */
async function act(event) {
  const button =
    event.target instanceof Element ? event.target.closest("[data-full-screen], [data-copy], [data-window]") : null;
  if (!(button instanceof HTMLElement)) return;
  if (button.dataset.window) {
    window.open(button.dataset.window, "trainer", "popup,width=760,height=800")?.focus();
    return;
  }
  if (button.dataset.copy === undefined) {
    await (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
    return;
  }

  // The clipboard's own interface is missing on plain HTTP, which is what a classroom has.
  const field = document.getElementById(button.dataset.copy);
  if (!field) return;
  if (field instanceof HTMLInputElement) field.select();
  else getSelection()?.selectAllChildren(field);
  document.execCommand("copy");
}

/**
 * The second click of a double click would act again, or on whatever has moved under the pointer. Only a control
 * marked data-repeats, whose steps are small, takes it.
 * @param {MouseEvent} event
 * @returns {void}
 */
function ignoreSecondClick(event) {
  const control = event.target instanceof Element ? event.target.closest("button, a, [role=menuitem]") : null;
  if (event.detail < 2 || !control || control.closest("[data-repeats]")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** @returns {void} */
export function listenToButtons() {
  // Its press would also take the focus from a field that the first click has opened.
  for (const type of /** @type {const} */ (["mousedown", "click"]))
    window.addEventListener(type, ignoreSecondClick, { capture: true });
  document.addEventListener("click", act);
}
