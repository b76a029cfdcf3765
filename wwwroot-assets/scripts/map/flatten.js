// @ts-check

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
 * Drawing programs know only the plain forms of a colour.
 * @param {string} value
 * @returns {string}
 */
export const plainColour = (value) =>
  value.replace(
    /color\(srgb (\S+) (\S+) ([^ )]+)\)/,
    (_, ...rgb) => `rgb(${rgb.slice(0, 3).map((part) => Math.round(255 * Number(part)))})`,
  );

/**
 * A copy of a drawing that needs no style sheet. Every shape is in screen pixels, so that any program draws its
 * lines alike.
 * @param {Element} drawing
 * @returns {SVGElement[]}
 */
export function flatten(drawing) {
  const box = drawing.getBoundingClientRect();
  return [...drawing.querySelectorAll("path, circle, rect, line, text")].flatMap((shape) => {
    if (shape.closest(".hit, .halo, .dragging, [display=none], [data-out-of-view]")) return [];
    const style = getComputedStyle(shape);
    const onScreen = /** @type {SVGGraphicsElement} */ (shape).getScreenCTM();
    if (!onScreen || style.visibility === "hidden") return [];
    const matrix = new DOMMatrix().translate(-box.left, -box.top).multiply(DOMMatrix.fromMatrix(onScreen));
    const copy = /** @type {SVGElement} */ (shape.cloneNode(true));
    for (const name of copy.getAttributeNames().filter((key) => /^(class|style|visibility|data-|b-|_bl)/.test(key)))
      copy.removeAttribute(name);
    for (const name of shape.matches("text") ? [...PAINT, ...TYPE] : PAINT)
      copy.setAttribute(name, plainColour(style.getPropertyValue(name)).replaceAll("px", ""));
    if (style.vectorEffect === "non-scaling-stroke") {
      const undoZoom = (/** @type {string} */ length) => String(Number(length) / matrix.a);
      for (const name of ["stroke-width", "stroke-dasharray"])
        copy.setAttribute(name, copy.getAttribute(name)?.replace(/[\d.]+/g, undoZoom) ?? "");
    }

    copy.setAttribute("transform", matrix.toString());
    return [copy];
  });
}
