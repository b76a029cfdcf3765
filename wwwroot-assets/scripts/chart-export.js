// @ts-check

/**
 * @typedef {{ data: object[], layout: { margin?: object, font?: object } }} Figure
 * @typedef {{ downloadImage(figure: object, options: object): Promise<string> }} Plotly
 */

const WIDTH = 1000;
const LETTERS_IN_A_LINE = 150;

/**
 * Saves a chart with its title and source, at one size whatever the window's. The picture never passes through the server.
 * @param {string} id
 * @param {"png" | "svg"} format
 * @param {string} filename
 * @param {string} title Already escaped for Plotly, as is the source.
 * @param {string} source
 * @returns {Promise<void>}
 */
export async function exportChart(id, format, filename, title, source) {
  const chart = /** @type {(HTMLElement & Figure) | null} */ (document.getElementById(id));
  const plotly = /** @type {Plotly | undefined} */ (Reflect.get(window, "Plotly"));
  if (!chart?.data || !plotly) return;

  const lines = source.match(new RegExp(`.{1,${LETTERS_IN_A_LINE}}(?: |$)|\\S+`, "g")) ?? [];
  const layout = {
    ...structuredClone(chart.layout),
    paper_bgcolor: "#ffffff",
    font: { ...chart.layout.font, size: 14, color: "#1c2733" },
    margin: { l: 70, r: 30, t: 100 + 14 * lines.length, b: 60 },
    title: {
      text: `<b>${title}</b>`,
      subtitle: { text: lines.join("<br>"), font: { size: 11 } },
      x: 0.02,
      y: 1,
      yanchor: "top",
      pad: { t: 30 },
    },
  };
  const height = Math.max(560, chart.clientHeight + 160);
  await plotly.downloadImage(
    { data: chart.data, layout },
    { format, filename, width: WIDTH, height, scale: format === "png" && height < 4000 ? 3 : 1 },
  );
}
