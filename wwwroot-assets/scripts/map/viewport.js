// @ts-check

/** @typedef {{ x: number, y: number }} Point */

const MARGIN = { x: 70, y: 30 };
// On a phone the map needs the room more than its outer labels do.
const MOST_MARGIN_SHARE = 0.085;
const ZOOM_STEP = 1.4;
const DRAG_PIXELS = 4;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

/**
 * @param {Element} mark
 * @returns {Point} Where a zone or team is, in map units.
 */
export const positionOf = (mark) => ({
  x: Number(mark.getAttribute("data-x")),
  y: Number(mark.getAttribute("data-y")),
});

/** Pan and zoom, by mouse, touch, keyboard and buttons. */
export class Viewport {
  #map;
  #onChange;
  #extent;
  #zoom = 1;
  /** @type {Point} */
  #centre;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #dragged = 0;

  /**
   * @param {HTMLElement} host
   * @param {HTMLElement} map
   * @param {() => void} onChange
   */
  constructor(host, map, onChange) {
    this.#map = map;
    this.#onChange = onChange;
    this.#extent = { x: Number(host.dataset.width), y: Number(host.dataset.height) };
    this.#centre = { x: this.#extent.x / 2, y: this.#extent.y / 2 };
    this.width = this.height = this.unitsPerPixel = 1;

    map.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.#zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), {
          x: event.clientX,
          y: event.clientY,
        });
      },
      { passive: false },
    );
    map.addEventListener("pointerdown", (event) => {
      this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      this.#dragged = 0;
    });
    map.addEventListener("pointermove", (event) => this.#drag(event));
    map.addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    map.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    map.addEventListener("keydown", (event) => this.#press(event));
    host.addEventListener("click", (event) =>
      this.#command(
        event.target instanceof Element ? event.target.closest("[data-zoom]")?.getAttribute("data-zoom") : null,
      ),
    );
  }

  /**
   * @param {Point} point In map units.
   * @returns {Point} In pixels from the map's top left corner.
   */
  toScreen(point) {
    return {
      x: (point.x - this.#centre.x) / this.unitsPerPixel + this.width / 2,
      y: (point.y - this.#centre.y) / this.unitsPerPixel + this.height / 2,
    };
  }

  /** @returns {void} */
  apply() {
    this.width = this.#map.clientWidth;
    this.height = this.#map.clientHeight;
    const fit = Math.max(
      this.#extent.x / Math.max(50, this.width - 2 * Math.min(MARGIN.x, this.width * MOST_MARGIN_SHARE)),
      this.#extent.y / Math.max(50, this.height - 2 * MARGIN.y),
    );
    this.unitsPerPixel = fit / this.#zoom;
    const [width, height] = [this.width * this.unitsPerPixel, this.height * this.unitsPerPixel];
    const view = `${this.#centre.x - width / 2} ${this.#centre.y - height / 2} ${width} ${height}`;
    if (this.#map.dataset.view === view) return;
    this.#map.dataset.view = view;
    for (const layer of this.#map.children) layer.setAttribute("viewBox", view);
    this.#map.style.setProperty("--units-per-pixel", String(this.unitsPerPixel));
  }

  /** @param {string | null | undefined} command */
  #command(command) {
    if (command === "in") this.#zoomBy(ZOOM_STEP);
    if (command === "out") this.#zoomBy(1 / ZOOM_STEP);
    if (command !== "fit") return;
    this.#zoom = 1;
    this.#centre = { x: this.#extent.x / 2, y: this.#extent.y / 2 };
    this.#onChange();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const command = { "+": "in", "=": "in", "-": "out", 0: "fit" }[event.key];
    if (event.ctrlKey || event.metaKey || !(command || event.key in ARROWS || event.key === " ")) return;
    event.preventDefault();
    if (event.key in ARROWS) this.#panBy(...ARROWS[event.key]);
    this.#command(command);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (event.buttons === 0) this.#pointers.delete(event.pointerId);
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = { x: event.clientX, y: event.clientY };
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.#pointers.set(event.pointerId, now);
    this.#dragged += Math.hypot(now.x - before.x, now.y - before.y);
    if (this.#dragged < DRAG_PIXELS) return;

    // Capturing also keeps the end of a drag from counting as a click on a road.
    this.#map.setPointerCapture(event.pointerId);
    if (other)
      this.#zoomBy(
        Math.hypot(now.x - other.x, now.y - other.y) / (Math.hypot(before.x - other.x, before.y - other.y) || 1),
        other,
      );
    else this.#panBy(now.x - before.x, now.y - before.y);
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  #panBy(right, down) {
    this.#centre = { x: this.#centre.x - right * this.unitsPerPixel, y: this.#centre.y - down * this.unitsPerPixel };
    this.#onChange();
  }

  /**
   * @param {number} factor
   * @param {Point} [about] The place in the window that stays still; the map's centre if none.
   */
  #zoomBy(factor, about) {
    const box = this.#map.getBoundingClientRect();
    const offset = about
      ? { x: about.x - box.left - box.width / 2, y: about.y - box.top - box.height / 2 }
      : { x: 0, y: 0 };
    const zoom = Math.min(200, Math.max(0.4, this.#zoom * factor));
    const growth = zoom / this.#zoom;
    this.#zoom = zoom;
    this.unitsPerPixel /= growth;
    this.#panBy(offset.x * (1 - growth), offset.y * (1 - growth));
  }
}
