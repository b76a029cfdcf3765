// @ts-check

/**
 * Shows the `data-tip` of whatever the pointer or the keyboard is on. It is set as text, never as markup.
 * @param {HTMLElement} host
 * @returns {() => void} Brings the open tip up to date.
 */
export function followPointer(host) {
  const tip = host.querySelector(".map-tip");
  if (!(tip instanceof HTMLElement)) return () => {};
  /** @type {Element | null} */
  let subject = null;

  const refresh = () => {
    const text = subject?.isConnected ? subject.getAttribute("data-tip") : null;
    tip.hidden = !text;
    if (text && tip.textContent !== text) tip.textContent = text;
  };

  /** @type {(target: EventTarget | null, x: number, y: number) => void} */
  const show = (target, x, y) => {
    subject = target instanceof Element ? target.closest("[data-tip]") : null;
    refresh();
    const box = host.getBoundingClientRect();
    const below = y - box.top + 16;
    tip.style.left = `${Math.max(4, Math.min(x - box.left + 14, box.width - tip.offsetWidth - 4))}px`;
    tip.style.top = `${below + tip.offsetHeight < box.height ? below : below - tip.offsetHeight - 28}px`;
  };

  host.addEventListener("pointermove", (event) => show(event.target, event.clientX, event.clientY));
  host.addEventListener("pointerleave", () => show(null, 0, 0));
  host.addEventListener("focusout", () => show(null, 0, 0));
  host.addEventListener("focusin", ({ target }) => {
    const mark =
      target instanceof Element && target.matches(":focus-visible")
        ? target.querySelector("circle, rect")?.getBoundingClientRect()
        : null;
    if (mark) show(target, mark.right - 10, mark.bottom - 10);
  });
  return refresh;
}
