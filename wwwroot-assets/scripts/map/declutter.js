// @ts-check
import { positionOf } from "./viewport.js";

/**
 * @typedef {{ left: number, top: number, right: number, bottom: number, isLabel?: boolean }} Box In pixels.
 * @typedef {import("./viewport.js").Viewport} Viewport
 * @typedef {import("./viewport.js").Point} Point
 */

const CONTROLS = ".map-zoom, .map-good, .legend summary, .map-foot .exports, .dark-export, .map-scale";
const LINE_HEIGHT = 13.5;
const SIGN_HEIGHT = 38;
const TEAM_HALF_HEIGHT = 8.5;
const MOST_LABELS = 36;
const CROWDED_LABELS = 30;
const MOST_OBSTACLES = 180;
const MOST_BADGES = 24;
const MOST_LINE_BOXES = 80;

// Stores have badges too, so a small map that shows them has room for fewer.
const PIXELS_FOR_A_BADGE = 12000;

// A badge would hide most of a line shorter than this, in pixels.
const SHORT_LINE = 48;

/** Directions to try for a label, best first, as steps outward and down. */
const SIDES = [
  [1, 0],
  [1, -1],
  [1, 1],
  [-1, 0],
  [-1, -1],
  [-1, 1],
  [0, -1],
  [0, 1],
];

/** Places for a team, on rings about its true position and nearest first. */
const NUDGES = [
  { x: 0, y: 0 },
  ...[18, 27, 36, 48, 62, 78, 96, 116, 138, 162].flatMap((radius) =>
    [6, 0, 5, 7, 1, 11, 4, 8, 2, 10, 3, 9].map((hour) => ({
      x: 1.35 * radius * -Math.sin((hour * Math.PI) / 6),
      y: radius * Math.cos((hour * Math.PI) / 6),
    })),
  ),
];

/** @type {WeakMap<Element, { nudge: number, shrink: number }>} */
const lastNudge = new WeakMap();

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(inner: Box, outer: Box) => boolean} */
const isInside = (inner, outer) =>
  inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;

/** @type {(centre: Point, halfWidth: number, halfHeight: number) => Box} */
const around = ({ x, y }, halfWidth, halfHeight) => ({
  left: x - halfWidth,
  top: y - halfHeight,
  right: x + halfWidth,
  bottom: y + halfHeight,
});

/**
 * The side that faces away from a zone's neighbours, where fewer roads run.
 * @param {Point} centre
 * @param {{ centre: Point }[]} zones
 * @returns {number} 1 for right, -1 for left.
 */
function outwardSide(centre, zones) {
  const pull = zones.reduce(
    (sum, { centre: other }) =>
      sum + (other.x - centre.x) / (1 + (other.x - centre.x) ** 2 + (other.y - centre.y) ** 2),
    0,
  );
  return pull > 0 ? -1 : 1;
}

/** @type {(origin: DOMRect, element: Element) => Box} */
function relativeTo(origin, element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return { left: left - origin.left, top: top - origin.top, right: right - origin.left, bottom: bottom - origin.top };
}

/**
 * @param {HTMLElement} map
 * @returns {Box[]} The controls that lie over the map.
 */
function controlsOver(map) {
  if (map.closest(".in-print")) return [];
  const origin = map.getBoundingClientRect();
  const controls = map.closest("map-canvas")?.querySelectorAll(CONTROLS) ?? [];
  return [...controls].map((control) => relativeTo(origin, control));
}

/**
 * Puts the words of each closed road's sign below it, or above it if a zone is in the way.
 * @param {HTMLElement} map
 * @param {Box[]} zones
 * @returns {Box[]} What the signs cover, which not even a passing team may hide.
 */
function placeSigns(map, zones) {
  const origin = map.getBoundingClientRect();
  for (const words of map.querySelectorAll(".sign .words")) {
    words.removeAttribute("transform");
    const below = relativeTo(origin, words);
    if (zones.some((zone) => overlap(zone, below)))
      words.setAttribute("transform", `translate(0 ${below.top - below.bottom - SIGN_HEIGHT})`);
  }
  return [...map.querySelectorAll(".sign :is(circle, .words)")]
    .map((part) => ({ ...relativeTo(origin, part), isLabel: true }))
    .filter((box) => box.right > box.left);
}

/**
 * @param {HTMLElement} map
 * @param {Viewport} viewport
 * @returns The marks that have labels, in the order in which they get room.
 */
function labelledMarks(map, viewport) {
  // Another layer may have drawn a square around a zone.
  const squares = new Map(
    [...map.querySelectorAll("[data-around]")].map((square) => [
      square.getAttribute("data-around"),
      Number(square.getAttribute("width")) / 2 + 1,
    ]),
  );
  // Among plain places of one size, the last drawn is the most important.
  const plain = [...map.querySelectorAll("[data-plain]")].reverse();
  return [...map.querySelectorAll("[data-radius]:not([data-plain])"), ...plain]
    .map((zone) => {
      const centre = viewport.toScreen(positionOf(zone));
      const square = squares.get(zone.getAttribute("data-zone"));
      const radius = Math.max(square ?? 0, Number(zone.getAttribute("data-radius"))) + 1;
      const isFirst = zone.hasAttribute("data-named-first");
      return { zone, centre, radius, isFirst, isRound: !square, box: around(centre, radius, radius) };
    })
    .sort((a, b) => Number(b.isFirst) - Number(a.isFirst) || b.radius - a.radius);
}

/**
 * @param {HTMLElement} map
 * @param {Viewport} viewport
 * @returns {{ boxes: Box[], isShort: boolean }[]} Small boxes along each line that the map is about.
 */
function markedLines(map, viewport) {
  return [...map.querySelectorAll("path[data-keep-clear]")].map((element) => {
    const path = /** @type {SVGPathElement} */ (element);
    const length = path.getTotalLength();
    const pixels = length / viewport.unitsPerPixel;
    const count = Math.min(MOST_LINE_BOXES, Math.ceil(pixels / 8));
    const points = Array.from({ length: count }, (_, at) => path.getPointAtLength((length * (at + 0.5)) / count));
    return { boxes: points.map((point) => around(viewport.toScreen(point), 3, 3)), isShort: pixels < SHORT_LINE };
  });
}

/**
 * Text costs time at each zoom even while it is invisible, so a label that will not be tried is not laid out.
 * @param {Element} zone
 * @param {boolean} isTried
 * @returns {void}
 */
function prepareLabel(zone, isTried) {
  const label = zone.querySelector(".label");
  const display = isTried ? "inline" : "none";
  if (!label || label.getAttribute("display") === display) return;
  label.setAttribute("display", display);
  for (const line of label.children) line.setAttribute("visibility", "hidden");
  // Outside a mission, Tab need not pass hundreds of places on its way to the rest of the page.
  if (zone.hasAttribute("data-plain")) zone.setAttribute("tabindex", isTried ? "0" : "-1");
}

/**
 * Gives each zone's label a free side, largest zones first.
 * A label with no room drops its second line, or waits for a closer zoom.
 * @param {HTMLElement} map
 * @param {Viewport} viewport
 * @returns {Box[]} What a badge should not hide.
 */
export function placeLabels(map, viewport) {
  const screen = { left: 2, top: 0, right: viewport.width - 2, bottom: viewport.height };
  const zones = labelledMarks(map, viewport);
  const visible = zones.filter(({ box }) => overlap(box, screen));
  const circles = visible.map(({ box }) => box);
  const taken = [...circles, ...controlsOver(map), ...placeSigns(map, circles)];
  const marked = markedLines(map, viewport);
  const alongLines = marked.flatMap(({ boxes }) => boxes);
  const isCrowded = map.toggleAttribute("data-many-zones", visible.length > MOST_LABELS);
  const scale = Number(getComputedStyle(map).getPropertyValue("--label-scale")) || 1;

  const tried = new Set(visible.slice(0, isCrowded ? CROWDED_LABELS : MOST_LABELS));
  const named = [...tried].map(({ box }) => box);
  for (const mark of zones) prepareLabel(mark.zone, tried.has(mark));

  // All measuring comes before any moving, so that the browser lays the map out once.
  const labels = [...tried].map((mark) => {
    const lines = [...mark.zone.querySelectorAll("text")];
    const widths = lines.map((line) => scale * line.getComputedTextLength());
    return { ...mark, lines, measured: widths.filter((width) => width > 0) };
  });
  for (const { zone, centre, radius, isFirst, isRound, lines, measured, box: own } of labels) {
    const sizes = isCrowded ? [measured.slice(0, 1)] : [measured, measured.slice(0, 1)];
    const outward = outwardSide(centre, visible);
    const places = sizes
      .filter((size) => size.length > 0)
      .flatMap((size) =>
        SIDES.map(([out, down]) => {
          const across = out * outward;
          const [halfWidth, halfHeight] = [Math.max(...size) / 2, (scale * size.length * LINE_HEIGHT) / 2];
          const gap = across && down && isRound ? radius * 0.75 + 1 : radius + 3;
          const at = { x: centre.x + across * (gap + halfWidth), y: centre.y + down * (gap + halfHeight) };
          return { across, lineCount: size.length, box: around(at, halfWidth, halfHeight) };
        }),
      )
      .filter(({ box }) => isInside(box, screen));
    /** @type {(obstacles: Box[]) => (typeof places)[0] | undefined} */
    const clearOf = (obstacles) =>
      places.find(({ box }) => !obstacles.some((other) => other !== own && overlap(box, other)));

    // Where every name would cover some zone, the few that matter may, unless the zones show a mission's progress.
    const mayCoverZones = isFirst || (circles.length > MOST_OBSTACLES && zone.hasAttribute("data-plain"));
    const place =
      clearOf([...taken, ...alongLines]) ??
      clearOf(taken) ??
      (mayCoverZones ? clearOf([...named, ...taken.slice(circles.length)]) : undefined);

    lines.forEach((line, index) =>
      line.setAttribute("visibility", index < (place?.lineCount ?? 0) ? "inherit" : "hidden"),
    );
    if (!place) continue;
    const { box, across } = place;
    const anchor = across < 0 ? box.right : across > 0 ? box.left : centre.x;
    const label = zone.querySelector(".label");
    label?.setAttribute("transform", `translate(${anchor - centre.x} ${box.top - centre.y}) scale(${scale})`);
    label?.setAttribute("text-anchor", ["end", "middle", "start"][across + 1]);
    taken.push({ ...box, isLabel: true });
  }

  return [...taken, ...marked.flatMap(({ boxes, isShort }) => (isShort ? boxes : []))];
}

/**
 * Moves each badge, such as a team's, just far enough to hide neither another nor a zone, with a line to its place.
 * @param {HTMLElement} map
 * @param {Viewport} viewport
 * @param {Box[]} obstacles
 * @returns {void}
 */
export function placeBadges(map, viewport, obstacles) {
  /** @type {Box[]} */
  const teams = [];
  const labels = obstacles.filter((box) => box.isLabel);
  const leaders = map.querySelectorAll(".leader");
  const all = [...map.querySelectorAll("[data-half-width]")];
  const screen = { left: 0, top: 0, right: viewport.width, bottom: viewport.height };
  const inView = all.filter((team) => overlap(around(viewport.toScreen(positionOf(team)), 1, 1), screen));
  const seen = new Set(inView);
  for (const badge of all) badge.toggleAttribute("data-out-of-view", !seen.has(badge));
  const room = map.querySelector(".store") ? (viewport.width * viewport.height) / PIXELS_FOR_A_BADGE : MOST_BADGES;
  const isCrowded = map.toggleAttribute("data-many-teams", inView.length > room);
  const hidesStores = map.toggleAttribute("data-hides-stores", isCrowded && obstacles.length > MOST_OBSTACLES);

  // Stores, and then teams that stand still, choose first, so that passing ones do not push them about.
  const turns = [".store", ":not(.store, .driving)", ".driving"];
  for (const team of turns.flatMap((turn) => all.filter((badge) => badge.matches(turn)))) {
    // In a crowd a team shrinks to a mark, and a store is either readable or hidden.
    const isHidden = team.matches(hidesStores ? ".store" : ".store.empty");
    const shrink = !isCrowded ? 1 : isHidden ? 0 : team.matches(".store") ? 1 : 0.4;
    const centre = viewport.toScreen(positionOf(team));
    const halfWidth = shrink * Number(team.getAttribute("data-half-width")) + 1;
    /** @type {(index: number) => Box} */
    const boxAt = (index) =>
      around(
        { x: centre.x + shrink * NUDGES[index].x, y: centre.y + shrink * NUDGES[index].y },
        halfWidth,
        shrink * TEAM_HALF_HEIGHT,
      );
    const isDriving = team.classList.contains("driving");
    const toAvoid = isDriving ? (shrink < 1 ? [] : labels) : obstacles;
    const near = obstacles.length > MOST_OBSTACLES ? [] : toAvoid;
    /** @type {(index: number) => boolean} */
    const isFree = (index) =>
      (index === 0 || isInside(boxAt(index), screen)) &&
      ![teams, near].some((boxes) => boxes.some((other) => overlap(boxAt(index), other)));

    const last = lastNudge.get(team) ?? { nudge: 0, shrink };
    const nudge = isFree(0)
      ? 0
      : isFree(last.nudge)
        ? last.nudge
        : Math.max(
            0,
            NUDGES.findIndex((_, index) => isFree(index)),
          );
    teams.push(boxAt(nudge));
    if (nudge === last.nudge && shrink === last.shrink) continue;
    lastNudge.set(team, { nudge, shrink });
    const [x, y] = [shrink * NUDGES[nudge].x, shrink * NUDGES[nudge].y];
    team.querySelector(".badge")?.setAttribute("style", `transform: translate(${x}px, ${y}px)`);
    leaders[all.indexOf(team)]?.setAttribute("x2", String(x));
    leaders[all.indexOf(team)]?.setAttribute("y2", String(y));
  }
}
