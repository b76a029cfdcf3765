// @ts-check
// Lays a chart out for a fixed width, so that no text overlaps. HTML reports hold a copy, so it imports nothing.

/**
 * @typedef {Record<string, any>} Options Plotly's own, for a trace or a layout.
 * @typedef {{ data: Options[], layout: Options }} Figure
 * @typedef {{ width: number, fontSize: number }} Size In CSS pixels.
 */

const LINE_HEIGHT = 1.3;
const ROW_NAME_SHARE = 0.36;
const LEGEND_SYMBOL = 70;
const TALL_ENOUGH_TO_MEASURE = 4000;

// Chinese and Japanese may break between any two characters.
const PIECES = /[\u2e80-\u9fff\uff00-\uffef]|[^\s\u2e80-\u9fff\uff00-\uffef]+\s*|\s+/gu;

const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));

/**
 * Breaks plain text into lines that fit.
 * @param {string} text
 * @param {number} width
 * @param {string} font As CSS writes it.
 * @returns {string[]}
 */
export function wrap(text, width, font) {
  ruler.font = font;
  const fits = (/** @type {string} */ line) => ruler.measureText(line.trimEnd()).width <= width;
  const pieces = (text.match(PIECES) ?? []).flatMap((piece) => (fits(piece) ? [piece] : [...piece]));
  const lines = [""];
  for (const piece of pieces) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/**
 * Draws a figure in an element, as tall as its legend and rows need.
 * @param {HTMLElement} element
 * @param {Figure} figure
 * @param {Size} size
 * @returns {Promise<number>} The height.
 */
export async function fitPlot(element, figure, size) {
  const plotly = Reflect.get(window, "Plotly");
  const { data, layout } = structuredClone(figure);
  const font = `${size.fontSize}px ${layout.font.family}`;
  const rowLines = wrapRows(layout, size, font);
  const plotHeight = heightOfPlot({ data, layout }, size, rowLines);

  for (const trace of data) {
    trace.name = wrapEscaped(trace.name, size.width - LEGEND_SYMBOL - 8, font);
    if (trace.marker?.pattern) trace.marker.pattern.size = size.fontSize / 2;
  }
  fitAxis(layout.xaxis, size.width * (rowLines > 0 ? 1 - ROW_NAME_SHARE : 0.75), size, font);
  fitAxis(layout.yaxis, plotHeight - 10, size, font);
  if (!layout.xaxis.tickvals) layout.xaxis.nticks = Math.floor(size.width / size.fontSize / (rowLines > 0 ? 9 : 7)) + 1;
  Object.assign(layout, { autosize: false, width: size.width, height: TALL_ENOUGH_TO_MEASURE });
  layout.font = { ...layout.font, size: size.fontSize };
  layout.margin = { l: 4, r: 2 * size.fontSize, t: 4, b: 4 };

  // A first drawing shows how much room the legend and the axes take.
  const corner = { x: 0, xref: "container", y: 1, yref: "container", yanchor: "top" };
  const legend = { ...layout.legend, ...corner, maxheight: 1 };
  const config = { displayModeBar: false };
  await plotly.newPlot(element, data, { ...layout, legend }, config);
  const margins = TALL_ENOUGH_TO_MEASURE - Reflect.get(element, "_fullLayout")._size.h;
  const height = Math.ceil(plotHeight + margins);
  await plotly.newPlot(element, data, { ...layout, legend, height }, config);
  hideCollidingLabels(element);
  return height;
}

/**
 * @param {string | undefined} text Escaped for Plotly, as the result is.
 * @param {number} width
 * @param {string} font
 * @returns {string}
 */
function wrapEscaped(text, width, font) {
  const plain = (text ?? "").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  return wrap(plain, width, font)
    .map((line) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"))
    .join("<br>");
}

/**
 * @param {Options} layout
 * @param {Size} size
 * @param {string} font
 * @returns {number} The lines of the longest row name; 0 if the chart has no rows.
 */
function wrapRows(layout, size, font) {
  if (!layout.meta) return 0;
  /** @type {string[]} */
  const names = layout.meta.map((/** @type {string} */ name) => wrapEscaped(name, size.width * ROW_NAME_SHARE, font));
  layout.yaxis.ticktext = names;
  return Math.max(1, ...names.map((name) => name.split("<br>").length));
}

/**
 * @param {Figure} figure
 * @param {Size} size
 * @param {number} rowLines
 * @returns {number}
 */
function heightOfPlot({ data, layout }, size, rowLines) {
  if (rowLines === 0) return size.width * (layout.yaxis.scaleanchor ? 0.75 : size.width < 400 ? 0.6 : 0.45);
  const barsInARow = layout.barmode === "group" && data[0]?.type === "bar" ? data.length : 1;
  const isCompact = data[0]?.type === "bar" || data[0]?.zmax !== undefined;
  const lines = Math.max(rowLines * LINE_HEIGHT + 0.5, barsInARow * 1.1, isCompact ? 0 : 2.4);
  return Math.max(7, layout.meta.length * lines) * size.fontSize;
}

/**
 * @param {Options} axis
 * @param {number} length
 * @param {Size} size
 * @param {string} font
 * @returns {void}
 */
function fitAxis(axis, length, size, font) {
  // A range that Plotly chose for the page would not suit another shape.
  if (axis.autorange) delete axis.range;
  axis.ticklabelstandoff = 4;
  if (axis.title?.text)
    axis.title = { text: wrapEscaped(axis.title.text, length, font), standoff: 8, font: { size: size.fontSize } };
}

/**
 * Of two labels on points that collide, the later gives way. So does one that runs off the picture.
 * @param {HTMLElement} element
 * @returns {void}
 */
function hideCollidingLabels(element) {
  const frame = element.querySelector("svg")?.getBoundingClientRect();
  const boxOf = (/** @type {Element} */ text) => text.getBoundingClientRect();
  const taken = [...element.querySelectorAll("text:not(.textpoint text)")].map(boxOf);
  for (const label of element.querySelectorAll(".textpoint text")) {
    const box = boxOf(label);
    const isOutside = frame && (box.left < frame.left || box.right > frame.right || box.top < frame.top);
    const collides = taken.some(
      (other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom,
    );
    if (isOutside || collides) label.remove();
    else taken.push(box);
  }
}
