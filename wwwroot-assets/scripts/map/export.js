// @ts-check
import { download } from "../download.js";
import { wrap } from "../fit-plot.js";
import { svgToPng } from "../png.js";

const SVG = "http://www.w3.org/2000/svg";
const CREDIT_HEIGHT = 22;
const LEGEND_WIDTH = 190;
const PAINT = [
  "fill",
  "fill-opacity",
  "fill-rule",
  "stroke",
  "stroke-opacity",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "paint-order",
];
const TYPE = ["font-size", "font-weight", "text-anchor"];

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
function element(name, attributes, ...children) {
  const made = /** @type {SVGElement} */ (document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/**
 * Drawing programs know only the plain forms of a colour.
 * @param {string} value
 * @returns {string}
 */
const plainColour = (value) =>
  value.replace(
    /color\(srgb (\S+) (\S+) ([^ )]+)\)/,
    (_, ...rgb) => `rgb(${rgb.slice(0, 3).map((part) => Math.round(255 * Number(part)))})`,
  );

/**
 * A copy of a drawing that needs no style sheet, with every shape in screen pixels so that any program draws its lines alike.
 * @param {Element} drawing
 * @returns {SVGElement[]}
 */
function flatten(drawing) {
  const box = drawing.getBoundingClientRect();
  return [...drawing.querySelectorAll("path, circle, rect, line, text")].flatMap((shape) => {
    const style = getComputedStyle(shape);
    const onScreen = /** @type {SVGGraphicsElement} */ (shape).getScreenCTM();
    if (!onScreen || style.visibility === "hidden" || shape.matches(".hit, .halo")) return [];
    const matrix = new DOMMatrix().translate(-box.left, -box.top).multiply(DOMMatrix.fromMatrix(onScreen));
    const copy = /** @type {SVGElement} */ (shape.cloneNode(true));
    for (const name of copy.getAttributeNames().filter((key) => /^(class|style|visibility|data-|b-|_bl)/.test(key)))
      copy.removeAttribute(name);
    for (const name of shape.matches("text") ? [...PAINT, ...TYPE] : PAINT)
      copy.setAttribute(name, plainColour(style.getPropertyValue(name)).replaceAll("px", ""));
    if (shape.matches("path")) {
      const undoZoom = (/** @type {string} */ length) => String(Number(length) / matrix.a);
      for (const name of ["stroke-width", "stroke-dasharray"])
        copy.setAttribute(name, copy.getAttribute(name)?.replace(/[\d.]+/g, undoZoom) ?? "");
    }

    copy.setAttribute("transform", matrix.toString());
    return [copy];
  });
}

/**
 * @param {HTMLElement} host
 * @param {number} left
 * @returns {SVGElement[]}
 */
function legend(host, left) {
  const details = host.querySelector("details");
  if (!details) return [];
  const wasOpen = details.open;
  details.open = true;
  const rows = [...details.querySelectorAll("li")].map((item, row) => {
    const sample = item.querySelector("svg");
    return element(
      "g",
      { transform: `translate(${left} ${8 + 24 * row})` },
      ...(sample ? flatten(sample) : []),
      element("text", { x: 38, y: 13, "font-size": 12 }, item.textContent?.trim() ?? ""),
    );
  });
  details.open = wasOpen;
  return rows;
}

/**
 * @param {HTMLElement} host
 * @param {number} left
 * @param {number} bottom
 * @returns {SVGElement[]}
 */
function scaleBar(host, left, bottom) {
  const scale = host.querySelector(".map-scale");
  if (!(scale instanceof HTMLElement)) return [];
  const text = element(
    "text",
    { x: left, y: bottom - 8, "font-size": 11 },
    scale.dataset.length ?? scale.textContent ?? "",
  );
  return scale.dataset.length
    ? [
        text,
        element("path", {
          d: `M${left} ${bottom - 4}v4h${scale.offsetWidth}v-4`,
          fill: "none",
          stroke: getComputedStyle(scale).color,
        }),
      ]
    : [text];
}

/**
 * @param {HTMLElement} host
 * @param {Element} map
 * @param {string} title
 * @param {string} source
 * @returns {SVGElement}
 */
function pictureOf(host, map, title, source) {
  const style = getComputedStyle(host);
  const credit = host.querySelector(".map-credit")?.getAttribute("data-credit") ?? "";
  const width = map.clientWidth + LEGEND_WIDTH;
  const heading = [
    ...wrap(title, width - 28, `bold 17px ${style.fontFamily}`).map((text) => ({ text, size: 17, weight: 700 })),
    ...wrap(source, width - 28, `11px ${style.fontFamily}`).map((text) => ({ text, size: 11, weight: 400 })),
  ];
  let top = 6;
  const lines = heading.map(({ text, size, weight }) => {
    top += 1.4 * size;
    return element("text", { x: 14, y: top, "font-size": size, "font-weight": weight }, text);
  });
  top += 13;
  const bodyHeight = Math.max(map.clientHeight, 24 * host.querySelectorAll(".legend li").length + 50);
  const height = Math.ceil(top + bodyHeight + CREDIT_HEIGHT);
  const mapBox = { width: map.clientWidth, height: map.clientHeight };
  const shapes = flatten(map);
  return element(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": style.fontFamily, fill: style.color },
    element("rect", { width, height, fill: plainColour(style.backgroundColor) }),
    ...lines,
    element("svg", { y: top, ...mapBox }, ...shapes),
    element("text", { x: 14, y: height - 8, "font-size": 11 }, credit),
    element("g", { transform: `translate(0 ${top})` }, ...legend(host, width - LEGEND_WIDTH + 6)),
    ...scaleBar(host, width - LEGEND_WIDTH + 6, height - 16),
  );
}

/**
 * Saves the map as it is on screen, with its title, source, legend and scale.
 * @param {string} id
 * @param {"png" | "svg"} format
 * @param {string} title
 * @param {string} source
 * @param {boolean} keepsTheme Otherwise it is light.
 * @returns {Promise<void>}
 */
export async function exportMap(id, format, title, source, keepsTheme) {
  const host = document.getElementById(id);
  const map = host?.querySelector(".map");
  if (!host || !map) return;

  host.classList.toggle("on-paper", !keepsTheme);
  const picture = pictureOf(host, map, title, source);
  host.classList.remove("on-paper");
  const [width, height] = ["width", "height"].map((side) => Number(picture.getAttribute(side)));
  const drawing = new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
  if (format === "svg") return download("map.svg", drawing);

  download("map.png", await svgToPng(drawing, width, height, 192));
}
