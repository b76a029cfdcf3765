// @ts-check

/** What a map tells the server. EventHandlers.cs is the other end. */
const EVENTS = /** @type {const} */ (["mapgesture", "mapview"]);

/**
 * Blazor's script runs after ours, but before the page counts as loaded.
 * @returns {void}
 */
export function registerMapEvents() {
  const createEventArgs = (/** @type {CustomEvent} */ event) => event.detail;
  document.addEventListener("DOMContentLoaded", () => {
    for (const name of EVENTS) Reflect.get(window, "Blazor").registerCustomEventType(name, { createEventArgs });
  });
}

/**
 * @param {HTMLElement} host
 * @param {(typeof EVENTS)[number]} name
 * @param {object} detail
 * @returns {void}
 */
export function tellServer(host, name, detail) {
  host.dispatchEvent(new CustomEvent(name, { bubbles: true, detail }));
}
