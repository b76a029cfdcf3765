// @ts-check
import { tellServer } from "./events.js";
import { gridOf, onEarth } from "./grid.js";
import { ARROWS, DRAG_PIXELS, positionOf } from "./viewport.js";

/** @typedef {import("./viewport.js").Point} Point */

const REACH_PIXELS = 12;
// For a road, or a place that is only a dot.
const UNMARKED_REACH_PIXELS = 6;
const KEY_STEP_PIXELS = 10;

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(degrees: number) => number} To about ten metres. */
const rounded = (degrees) => Number(degrees.toFixed(4));

/** Reports the clicks and drags that the map's `data-input` asks for. MapGestureEventArgs.cs is the other end. */
export class Gestures {
  #host;
  #map;
  #viewport;
  /** @type {{ start: Point, zone: Element | null, badge: Element | null, hasMoved: boolean } | null} The zone is being dragged. */
  #press = null;

  /**
   * @param {HTMLElement} host
   * @param {HTMLElement} map
   * @param {import("./viewport.js").Viewport} viewport
   */
  constructor(host, map, viewport) {
    this.#host = host;
    this.#map = map;
    this.#viewport = viewport;

    // These come before the viewport's, which must not pan for a drag or a key that is taken here.
    host.addEventListener("pointerdown", (event) => this.#begin(event), { capture: true });
    host.addEventListener("keydown", (event) => this.#pressKey(event), { capture: true });
    map.addEventListener("pointermove", (event) => this.#follow(event));
    map.addEventListener("pointerup", (event) => this.#drop(event));
    map.addEventListener("pointercancel", () => this.#cancel());
    map.addEventListener("click", (event) => {
      if (this.#press && !this.#press.hasMoved && event.detail < 2) this.#click(this.#press.start, null, this.#press.badge);
      this.#press = null;
    });
  }

  get #input() {
    return this.#host.dataset.input;
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    this.#cancel();
    const isOnMap = event.target instanceof Node && this.#map.contains(event.target);
    if (!this.#input || !isOnMap || !event.isPrimary || event.button !== 0) return;
    const start = this.#pixelOf(event);
    const drags = this.#input === "move" || this.#input === "join";
    const badge = event.target instanceof Element ? event.target.closest("[data-badge]") : null;
    this.#press = { start, zone: drags ? this.#zoneAt(start) : null, badge, hasMoved: false };
    if (!this.#press.zone) return;
    event.stopPropagation();
    this.#map.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    if (!this.#press || event.buttons === 0) return;
    const now = this.#pixelOf(event);
    this.#press.hasMoved ||= distance(this.#press.start, now) >= DRAG_PIXELS;
    if (!this.#press.zone || !this.#press.hasMoved) return;
    const [from, to] = [positionOf(this.#press.zone), this.#viewport.toUnits(now)];
    this.#drawDrag(`M${from.x} ${from.y}L${to.x} ${to.y}`);
  }

  /** @param {PointerEvent} event */
  #drop(event) {
    if (!this.#press?.zone || !this.#press.hasMoved) return;
    const end = this.#pixelOf(event);
    if (this.#viewport.shows(end)) this.#report(end, this.#press.zone, this.#zoneAt(end));
    this.#cancel();
  }

  #cancel() {
    if (this.#press) this.#drawDrag("");
    this.#press = null;
  }

  /** @param {KeyboardEvent} event */
  #pressKey(event) {
    if (event.key === "Escape") this.#cancel();
    if (!(event.target instanceof Element) || !this.#map.contains(event.target)) return;
    const viewport = this.#viewport;
    const zone = event.target.closest("[data-zone]");
    const at = zone ? viewport.toScreen(positionOf(zone)) : { x: viewport.width / 2, y: viewport.height / 2 };
    if (event.key === "Enter" && !event.repeat) this.#click(at, zone, event.target.closest("[data-badge]"));
    if (!zone || this.#input !== "move" || !event.shiftKey || !(event.key in ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    const { x, y } = ARROWS[event.key];
    this.#report({ x: at.x + KEY_STEP_PIXELS * x, y: at.y + KEY_STEP_PIXELS * y }, zone, null);
  }

  /**
   * @param {Point} pixel
   * @param {Element | null} zone
   * @param {Element | null} badge
   */
  #click(pixel, zone, badge) {
    if (this.#input) this.#report(pixel, null, zone ?? this.#zoneAt(pixel), badge);
  }

  /**
   * @param {Point} pixel
   * @param {Element | null} dragged
   * @param {Element | null} zone
   * @param {Element | null} [badge]
   */
  #report(pixel, dragged, zone, badge) {
    const grid = gridOf(this.#host);
    const location = grid && onEarth(grid, this.#viewport.toUnits(pixel));
    const detail = {
      dragged: dragged?.getAttribute("data-zone"),
      zone: zone?.getAttribute("data-zone"),
      badge: badge?.getAttribute("data-badge"),
      ...this.#viewport.toUnits(pixel),
      reach: UNMARKED_REACH_PIXELS * this.#viewport.unitsPerPixel,
      lat: location && rounded(location.lat),
      lon: location && rounded(location.lon),
    };
    this.#viewport.hold();
    tellServer(this.#host, "mapgesture", detail);
  }

  /**
   * @param {Point} pixel
   * @returns {Element | null} The nearest within reach, since a small zone is hard to hit.
   */
  #zoneAt(pixel) {
    const near = [...this.#map.querySelectorAll("[data-zone]")]
      .map((zone) => ({ zone, away: distance(this.#viewport.toScreen(positionOf(zone)), pixel) }))
      .filter(({ away }) => away <= REACH_PIXELS);
    return near.sort((a, b) => a.away - b.away)[0]?.zone ?? null;
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #pixelOf(event) {
    const box = this.#map.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** @param {string} path */
  #drawDrag(path) {
    this.#map.querySelector(".dragging")?.setAttribute("d", path);
  }
}
