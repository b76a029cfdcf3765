// @ts-check
import { gridOf, inUnits, onEarth } from "./grid.js";

/** @typedef {{ x: number, y: number }} Point */

const MARGIN = { x: 70, y: 30 };
// On a phone the map needs the room more than its outer labels do.
const MOST_MARGIN_SHARE = 0.085;
const ZOOM_STEP = 1.4;
// An edited map may have to grow far beyond its first few places.
const ZOOM = { least: 0.4, leastWhenEdited: 0.01, most: 200 };
const PAN_PIXELS = 60;

// Around a single zone, whose map is in kilometres.
const LONE_UNITS = 50;

export const DRAG_PIXELS = 4;

/** @type {Record<string, Point>} */
export const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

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
  #host;
  #map;
  #onChange;
  #extent = { x: 0, y: 0 };
  /** @type {import("./grid.js").Grid | null} */
  #grid = null;
  #shape = "";
  #zoom = 1;
  #centre = { x: 0, y: 0 };
  // The user has chosen this view, or worked in it, so an edit must not move it.
  #isHeld = false;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #dragged = 0;

  /**
   * @param {HTMLElement} host
   * @param {HTMLElement} map
   * @param {() => void} onChange
   */
  constructor(host, map, onChange) {
    this.#host = host;
    this.#map = map;
    this.#onChange = onChange;
    this.width = this.height = this.unitsPerPixel = 1;

    map.addEventListener(
      "wheel",
      (event) => {
        if (host.matches("[data-scrolls-past]:not(:focus-within)") && !event.ctrlKey) return;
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

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toUnits(pixel) {
    return {
      x: (pixel.x - this.width / 2) * this.unitsPerPixel + this.#centre.x,
      y: (pixel.y - this.height / 2) * this.unitsPerPixel + this.#centre.y,
    };
  }

  /**
   * @param {Point} pixel
   * @returns {boolean}
   */
  shows({ x, y }) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** @param {Point} point In map units. The view moves only if it does not show it. */
  reveal(point) {
    if (this.shows(this.toScreen(point))) return;
    this.#centre = point;
    this.hold();
    this.apply();
  }

  /** Keeps the same part of the earth in view when the map is next edited. */
  hold() {
    this.#isHeld = true;
  }

  /** @returns {void} */
  apply() {
    this.width = this.#map.clientWidth;
    this.height = this.#map.clientHeight;
    this.#followEdits();
    this.unitsPerPixel = this.#unitsPerPixelToFit() / this.#zoom;
    const [width, height] = [this.width * this.unitsPerPixel, this.height * this.unitsPerPixel];
    const view = `${this.#centre.x - width / 2} ${this.#centre.y - height / 2} ${width} ${height}`;
    if (this.#map.dataset.view === view) return;
    this.#map.dataset.view = view;
    for (const layer of this.#map.children) layer.setAttribute("viewBox", view);
    this.#map.style.setProperty("--units-per-pixel", String(this.unitsPerPixel));
  }

  #unitsPerPixelToFit() {
    const { x, y } = this.#extent.x || this.#extent.y ? this.#extent : { x: LONE_UNITS, y: LONE_UNITS };
    return Math.max(
      x / Math.max(50, this.width - 2 * Math.min(MARGIN.x, this.width * MOST_MARGIN_SHARE)),
      y / Math.max(50, this.height - 2 * MARGIN.y),
    );
  }

  /** A map's units follow its outermost zones, so moving one of those changes where everything is. */
  #followEdits() {
    const { width, height, grid } = this.#host.dataset;
    if (this.#shape === `${width} ${height} ${grid}`) return;
    this.#shape = `${width} ${height} ${grid}`;
    const [before, now] = [this.#grid, gridOf(this.#host)];
    this.#grid = now;
    this.#extent = { x: Number(width), y: Number(height) };
    if (this.#isHeld && before && now) {
      this.#centre = inUnits(now, onEarth(before, this.#centre));
      this.unitsPerPixel *= before.latPerUnit / now.latPerUnit;
      this.#zoom = this.#unitsPerPixelToFit() / this.unitsPerPixel;
      const [first, last] = [this.toScreen({ x: 0, y: 0 }), this.toScreen(this.#extent)];
      if (last.x >= 0 && last.y >= 0 && first.x <= this.width && first.y <= this.height) return;
    } else if (this.#zoom !== 1 && !before && !now) return;
    this.#showAll();
  }

  #showAll() {
    this.#isHeld = false;
    this.#zoom = 1;
    this.#centre = { x: this.#extent.x / 2, y: this.#extent.y / 2 };
  }

  /** @param {string | null | undefined} command */
  #command(command) {
    if (command === "in") this.#zoomBy(ZOOM_STEP);
    if (command === "out") this.#zoomBy(1 / ZOOM_STEP);
    if (command !== "fit") return;
    this.#showAll();
    this.#onChange();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const command = { "+": "in", "=": "in", "-": "out", 0: "fit" }[event.key];
    if (event.ctrlKey || event.metaKey || !(command || event.key in ARROWS || event.key === " ")) return;
    event.preventDefault();
    if (event.key in ARROWS) this.#panBy(-PAN_PIXELS * ARROWS[event.key].x, -PAN_PIXELS * ARROWS[event.key].y);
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
    this.hold();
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
    const widest = this.#host.dataset.input ? ZOOM.leastWhenEdited : ZOOM.least;
    // An edit can leave the zoom beyond its limits.
    const [least, most] = [Math.min(widest, this.#zoom), Math.max(ZOOM.most, this.#zoom)];
    const zoom = Math.min(most, Math.max(least, this.#zoom * factor));
    const growth = zoom / this.#zoom;
    this.#zoom = zoom;
    this.unitsPerPixel /= growth;
    this.#panBy(offset.x * (1 - growth), offset.y * (1 - growth));
  }
}
