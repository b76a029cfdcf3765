// @ts-check

/**
 * A browser allows these only straight after a click, so they cannot go by way of the server.
 * @param {MouseEvent} event
 * @returns {Promise<void>}
 */
async function act(event) {
  const button = event.target instanceof Element ? event.target.closest("[data-full-screen], [data-copy]") : null;
  if (!(button instanceof HTMLElement)) return;
  if (button.dataset.copy === undefined) {
    await (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
    return;
  }

  // The clipboard's own interface is missing on plain HTTP, which is what a classroom has.
  const field = document.getElementById(button.dataset.copy);
  if (!(field instanceof HTMLInputElement)) return;
  field.select();
  document.execCommand("copy");
}

/**
 * A form's main button must not act on the old value of a field that holds something unreadable.
 * @param {MouseEvent} event
 * @returns {void}
 */
function holdUnreadable(event) {
  const form = event.target instanceof Element ? event.target.closest(".mud-button-filled")?.closest(".card") : null;
  const field = form?.querySelector(".number-field input:invalid");
  if (!(field instanceof HTMLInputElement) || form?.querySelector("mission-map")) return;
  event.stopPropagation();
  field.focus();
}

/** @returns {void} */
export function listenToButtons() {
  window.addEventListener("click", holdUnreadable, { capture: true });
  document.addEventListener("click", act);
}
