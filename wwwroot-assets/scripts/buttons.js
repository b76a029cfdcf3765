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

/** @returns {void} */
export function listenToButtons() {
  document.addEventListener("click", act);
}
