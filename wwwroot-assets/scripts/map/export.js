// @ts-check
import { wrap } from "../fit-plot.js";
import { element, inPixels, savePicture } from "../picture.js";
import { flatten, plainColour } from "./flatten.js";
import { MapCanvas } from "./map-canvas.js";

const MARGIN = 8;
const LEGEND = { leastColumnWidth: 162, indent: 34, rowHeight: 20, lineHeight: 15, fontSize: 10.5 };
const SCALE_HEIGHT = 28;

// A printed map's height over its width. It follows the district's shape within these.
const TALLNESS = { least: 0.6, most: 1.15 };

// In print the map's marks are this much smaller than on screen, which leaves their text at about 7 points.
const PRINT_SCALE = 0.78;

/** @typedef {{ shapes: SVGElement[], height: number }} Band A strip of the picture, with its own top at 0. */

/**
 * Saves the map as it stands, with its title, legend, scale and source.
 * @param {string} id
 * @param {"png" | "svg"} format
 * @param {{ name: string, title: string, source: string, keepsTheme: boolean, widthMm: number | null }} options
 *   Without a width it is as large as on screen. It is light unless it keeps the theme.
 * @returns {Promise<void>}
 */
export async function exportMap(id, format, { name, title, source, keepsTheme, widthMm }) {
  const host = document.getElementById(id);
  const map = host?.querySelector(".map");
  if (!(host instanceof MapCanvas) || !(map instanceof HTMLElement)) return;

  host.classList.add("is-exporting");
  host.classList.toggle("on-paper", !keepsTheme);
  layOut(host, widthMm);
  const width = widthMm ? inPixels(widthMm) : map.clientWidth;
  const { picture, height } = pictureOf(host, map, width, { title, source });
  host.classList.remove("on-paper");
  layOut(host, null);
  host.classList.remove("is-exporting");
  await savePicture(picture, name, format, { width, height, widthMm });
}

/**
 * Places the labels anew for a printed width, so that they stay readable. No frame is painted meanwhile.
 * @param {MapCanvas} host
 * @param {number | null} widthMm
 */
function layOut(host, widthMm) {
  host.classList.toggle("in-print", widthMm !== null);
  if (widthMm) {
    const shape = Number(host.dataset.height) / Number(host.dataset.width) || 0;
    const tallness = Math.min(TALLNESS.most, Math.max(TALLNESS.least, shape));
    host.style.setProperty("--print-width", `${inPixels(widthMm / PRINT_SCALE)}px`);
    host.style.setProperty("--print-height", `${inPixels((tallness * widthMm) / PRINT_SCALE)}px`);
  }
  host.arrangeNow();
}

/**
 * @param {HTMLElement} host
 * @param {HTMLElement} map
 * @param {number} width
 * @param {{ title: string, source: string }} texts
 * @returns {{ picture: SVGElement, height: number }}
 */
function pictureOf(host, map, width, { title, source }) {
  const style = getComputedStyle(host);
  const scale = width / map.clientWidth;
  const frame = { width, height: scale * map.clientHeight, viewBox: `0 0 ${map.clientWidth} ${map.clientHeight}` };
  const credit = host.querySelector(".map-credit")?.getAttribute("data-credit") ?? "";
  const small = { size: 9.5, weight: 400, family: style.fontFamily };
  const bands = [
    paragraph(title, width, { ...small, size: 13, weight: 700 }),
    { shapes: [element("svg", frame, ...flatten(map))], height: frame.height },
    scaleBar(host, scale),
    legend(host, width),
    ...[source, credit].filter((text) => text).map((text) => paragraph(text, width, small)),
  ];

  const picture = element("svg", { "font-family": style.fontFamily, fill: style.color });
  picture.append(element("rect", { width: "100%", height: "100%", fill: plainColour(style.backgroundColor) }));
  let top = MARGIN / 2;
  for (const band of bands) {
    picture.append(element("g", { transform: `translate(0 ${top})` }, ...band.shapes));
    top += band.height;
  }
  return { picture, height: Math.ceil(top + MARGIN / 2) };
}

/**
 * @param {string} text
 * @param {number} width
 * @param {{ size: number, weight: number, family: string }} font
 * @returns {Band}
 */
function paragraph(text, width, { size, weight, family }) {
  const lineHeight = 1.45 * size;
  const style = { x: MARGIN, "font-size": size, "font-weight": weight };
  const shapes = wrap(text, width - 2 * MARGIN, `${weight} ${size}px ${family}`).map((line, row) =>
    element("text", { ...style, y: (row + 0.8) * lineHeight }, line),
  );
  return { shapes, height: shapes.length * lineHeight + MARGIN / 2 };
}

/**
 * @param {HTMLElement} host
 * @param {number} width
 * @returns {Band}
 */
function legend(host, width) {
  const details = host.querySelector("details.legend:not([open])");
  details?.setAttribute("open", "");
  const font = `${LEGEND.fontSize}px ${getComputedStyle(host).fontFamily}`;
  const items = [...host.querySelectorAll(".legend li")].map((item) => {
    const sample = item.querySelector("svg");
    return { sample: sample ? flatten(sample) : [], text: item.textContent?.trim().replace(/\s+/g, " ") ?? "" };
  });
  details?.removeAttribute("open");

  // As many columns as leave each entry on one line. In a single column an entry may wrap.
  const linesIn = (/** @type {number} */ count) =>
    items.map(({ text }) => wrap(text, (width - MARGIN) / count - LEGEND.indent - MARGIN, font));
  let columns = Math.max(1, Math.floor((width - MARGIN) / LEGEND.leastColumnWidth));
  while (columns > 1 && linesIn(columns).some((lines) => lines.length > 1)) columns--;

  const rows = Math.ceil(items.length / columns);
  const heights = Array(columns).fill(0);
  const shapes = linesIn(columns).map((lines, index) => {
    const column = Math.floor(index / rows);
    const transform = `translate(${MARGIN + (column * (width - MARGIN)) / columns} ${heights[column]})`;
    heights[column] += LEGEND.rowHeight + LEGEND.lineHeight * (lines.length - 1);
    const texts = lines.map((line, row) =>
      element("text", { x: LEGEND.indent, y: 13 + LEGEND.lineHeight * row, "font-size": LEGEND.fontSize }, line),
    );
    return element("g", { transform }, ...items[index].sample, ...texts);
  });
  return { shapes, height: Math.max(...heights) + MARGIN / 2 };
}

/**
 * @param {HTMLElement} host
 * @param {number} mapScale
 * @returns {Band}
 */
function scaleBar(host, mapScale) {
  const scale = host.querySelector(".map-scale");
  if (!(scale instanceof HTMLElement)) return { shapes: [], height: 0 };
  const length = scale.dataset.length;
  const shapes = [element("text", { x: MARGIN + 3, y: 13, "font-size": 10.5 }, length ?? scale.textContent ?? "")];
  if (length) {
    const bar = `M${MARGIN} 14v4h${mapScale * scale.offsetWidth}v-4`;
    shapes.push(element("path", { d: bar, fill: "none", stroke: getComputedStyle(scale).color }));
  }
  return { shapes, height: SCALE_HEIGHT };
}
