// @ts-check
import { download } from "./download.js";
import { svgToPng } from "./png.js";

const SVG = "http://www.w3.org/2000/svg";
const PIXELS_PER_MM = 96 / 25.4;
const DOTS_PER_INCH = { print: 600, screen: 288 };

// XML allows no control character but a tab and the line ends, and a name may hold any.
const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/**
 * @param {string} markup
 * @returns {string} With a space for each character that would make it invalid.
 */
export const validXml = (markup) => markup.replace(NOT_IN_XML, " ");

/**
 * @param {number} millimetres
 * @returns {number}
 */
export const inPixels = (millimetres) => Math.round(millimetres * PIXELS_PER_MM);

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 * @returns {SVGElement}
 */
export function element(name, attributes, ...children) {
  const made = /** @type {SVGElement} */ (document.createElementNS(SVG, name));
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

/**
 * Gives a drawing its size, and downloads it.
 * @param {SVGElement} picture
 * @param {string} filename Without an extension.
 * @param {"png" | "svg"} format
 * @param {{ width: number, height: number, widthMm: number | null }} size Without millimetres it is for a screen.
 * @returns {Promise<void>}
 */
export async function savePicture(picture, filename, format, { width, height, widthMm }) {
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  picture.setAttribute("width", widthMm ? `${widthMm}mm` : `${width}`);
  picture.setAttribute("height", widthMm ? `${((widthMm * height) / width).toFixed(2)}mm` : `${height}`);
  const svg = new Blob([validXml(new XMLSerializer().serializeToString(picture))], { type: "image/svg+xml" });
  const dotsPerInch = widthMm ? DOTS_PER_INCH.print : DOTS_PER_INCH.screen;
  download(`${filename}.${format}`, format === "svg" ? svg : await svgToPng(svg, width, height, dotsPerInch));
}
