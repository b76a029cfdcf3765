// @ts-check
import { fitPlot, wrap } from "./fit-plot.js";
import { element, inPixels, savePicture, validXml } from "./picture.js";

const EIGHT_POINTS = (8 * 96) / 72;
const SCREEN = { width: 1000, fontSize: 14 };
const INK = "#1c2733";
const PADDING = 6;

/**
 * Saves a chart between its title and its source, whatever the window's size. It never passes through the server.
 * @param {string} id
 * @param {"png" | "svg"} format
 * @param {string} filename
 * @param {{ title: string, source: string, widthMm: number | null }} options Without a width it is made for a screen.
 * @returns {Promise<void>}
 */
export async function exportChart(id, format, filename, { title, source, widthMm }) {
  const chart = /** @type {(HTMLElement & import("./fit-plot.js").Figure) | null} */ (document.getElementById(id));
  if (!chart?.data) return;

  const size = widthMm ? { width: inPixels(widthMm), fontSize: EIGHT_POINTS } : SCREEN;
  const layout = { ...chart.layout, font: { ...chart.layout.font, color: INK } };
  const plot = await drawPlot({ data: chart.data, layout }, size);
  const picture = element("svg", {});
  picture.append(element("rect", { width: "100%", height: "100%", fill: "#ffffff" }));

  const family = chart.layout.font.family;
  const plotTop = addText(picture, title, PADDING, size.width, { size: 1.2 * size.fontSize, weight: "bold", family });
  const holder = element("g", { transform: `translate(0 ${plotTop})` });
  holder.append(...plot.svg.childNodes);
  picture.append(holder);
  const small = { size: 0.85 * size.fontSize, weight: "normal", family };
  const height = Math.ceil(addText(picture, source, plotTop + plot.height + PADDING, size.width, small));

  await savePicture(picture, filename, format, { width: size.width, height, widthMm });
}

/**
 * @param {import("./fit-plot.js").Figure} figure
 * @param {import("./fit-plot.js").Size} size
 * @returns {Promise<{ svg: Element, height: number }>}
 */
async function drawPlot(figure, size) {
  const plotly = Reflect.get(window, "Plotly");
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = "position: fixed; top: 0; left: -5000px";
  try {
    const height = await fitPlot(stage, figure, size);
    // Plotly keeps its lines from scaling, so they would grow thinner as the picture grows: in a PNG, or in print.
    for (const shape of stage.querySelectorAll("path")) shape.style.removeProperty("vector-effect");
    const markup = validXml(plotly.Snapshot.toSVG(stage));
    const svg = new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
    // Plotly puts the page's address in front of each reference, which a file must not hold.
    for (const attribute of [...svg.querySelectorAll("*")].flatMap((node) => [...node.attributes]))
      attribute.value = attribute.value.replace(/url\((['"]?)[^#)]+#/g, "url($1#");
    return { svg, height };
  } finally {
    plotly.purge(stage);
    stage.remove();
  }
}

/**
 * @param {Element} picture
 * @param {string} text
 * @param {number} top
 * @param {number} width
 * @param {{ size: number, weight: string, family: string }} font
 * @returns {number} Where the next thing may begin.
 */
function addText(picture, text, top, width, { size, weight, family }) {
  const style = { x: PADDING, fill: INK, "font-size": size, "font-weight": weight, "font-family": family };
  let bottom = top;
  for (const line of wrap(text, width - 2 * PADDING, `${weight} ${size}px ${family}`)) {
    bottom += 1.45 * size;
    picture.appendChild(element("text", { ...style, y: bottom - 0.4 * size })).textContent = line;
  }
  return bottom + PADDING;
}
