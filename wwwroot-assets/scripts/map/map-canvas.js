// @ts-check
import { placeLabels, placeBadges } from "./declutter.js";
import { tellServer } from "./events.js";
import { Gestures } from "./gestures.js";
import { drawTiles } from "./tiles.js";
import { followPointer } from "./tips.js";
import { positionOf, Viewport } from "./viewport.js";

const NARROWEST_BESIDE_LEGEND = 520;
const VIEW_AT_REST_MS = 150;

/**
 * The server draws the map's shapes. This element adds what must follow the pointer at once or needs to measure text.
 */
export class MapCanvas extends HTMLElement {
  /** @type {Viewport | null} */
  #viewport = null;
  /** @type {import("./declutter.js").Box[]} */
  #obstacles = [];
  /** @type {{ disconnect(): void }[]} */
  #observers = [];
  #labelsAreStale = true;
  #frame = 0;
  #viewTimer = 0;
  #reportedView = "";
  /** @type {Element | null} */
  #chosen = null;
  #refreshTip = () => {};

  connectedCallback() {
    const changes = new MutationObserver((records) => this.#schedule(this.#movesLabels(records)));
    changes.observe(this, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["data-x", "data-y", "data-radius", "data-named-first", "data-grid", "data-width", "data-height"],
    });
    const resizes = new ResizeObserver(() => this.#schedule(true));
    resizes.observe(this);
    this.#observers = [changes, resizes];
  }

  disconnectedCallback() {
    for (const observer of this.#observers) observer.disconnect();
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#viewTimer);
  }

  /** Does not wait for the next frame. */
  arrangeNow() {
    this.#labelsAreStale = true;
    this.#arrange();
  }

  /**
   * @param {MutationRecord[]} records
   * @returns {boolean}
   */
  #movesLabels(records) {
    // A mission's zones change with every frame, and a crowd of them shows only names, which do not.
    const layers = this.querySelector("[data-many-zones]") ? "[data-moves-labels]" : "[data-moves-labels], .zones";
    return records.some(
      ({ target, type }) =>
        (target === this && type === "attributes") ||
        (target instanceof Element ? target : target.parentElement)?.closest(layers),
    );
  }

  /** @param {boolean} labelsAreStale */
  #schedule(labelsAreStale) {
    this.#labelsAreStale ||= labelsAreStale;
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#arrange();
    });
  }

  #arrange() {
    const map = this.querySelector(".map");
    if (!(map instanceof HTMLElement) || this.clientWidth === 0) return;
    if (!this.#viewport) {
      this.#viewport = new Viewport(this, map, () => this.#schedule(true));
      new Gestures(this, map, this.#viewport);
      this.#refreshTip = followPointer(this);
      if (this.clientWidth < NARROWEST_BESIDE_LEGEND) this.querySelector("details.legend")?.removeAttribute("open");
      // Opening the legend narrows the map.
      const resizes = new ResizeObserver(() => this.#schedule(true));
      resizes.observe(map);
      this.#observers.push(resizes);
    }

    if (this.#labelsAreStale) {
      this.#viewport.apply();
      this.#revealChosen(this.#viewport);
      drawTiles(this, map);
      this.#drawScale(this.#viewport.unitsPerPixel);
      this.#obstacles = placeLabels(map, this.#viewport);
      this.#labelsAreStale = false;
      if (map.querySelector("[data-crowd]")) this.#reportView(map);
    }

    placeBadges(map, this.#viewport, this.#obstacles);
    this.#refreshTip();
  }

  /** @param {Viewport} viewport */
  #revealChosen(viewport) {
    const chosen = this.querySelector(".zone.chosen, .chosen-road");
    if (chosen && chosen !== this.#chosen) viewport.reveal(positionOf(chosen));
    this.#chosen = chosen;
  }

  /**
   * Once the view comes to rest, the server draws in full those of a crowd that are in it.
   * @param {HTMLElement} map
   */
  #reportView(map) {
    clearTimeout(this.#viewTimer);
    this.#viewTimer = setTimeout(() => {
      const view = map.dataset.view ?? "";
      if (view === this.#reportedView) return;
      this.#reportedView = view;
      const [left, top, width, height] = view.split(" ").map(Number);
      tellServer(this, "mapview", { left, top, right: left + width, bottom: top + height });
    }, VIEW_AT_REST_MS);
  }

  /** @param {number} unitsPerPixel */
  #drawScale(unitsPerPixel) {
    const scale = this.querySelector(".map-scale");
    const kmPerPixel = Number(this.dataset.kmPerUnit) * unitsPerPixel;
    if (!(scale instanceof HTMLElement)) return;
    if (!kmPerPixel) {
      delete scale.dataset.length;
      return;
    }

    const decade = 10 ** Math.floor(Math.log10(110 * kmPerPixel));
    const km = decade * ([5, 2].find((step) => step * decade <= 110 * kmPerPixel) ?? 1);
    scale.dataset.length = `${Number(km.toPrecision(1))} km`;
    scale.style.setProperty("--scale-width", `${km / kmPerPixel}px`);
  }
}
