// @ts-check

/** Plotly follows only the window's size, and a chart's card can also change size by itself. */
export class ChartFrame extends HTMLElement {
  #resizes = new ResizeObserver(() => {
    const plot = this.querySelector(".js-plotly-plot");
    if (plot && this.clientHeight > 0) Reflect.get(window, "Plotly").Plots.resize(plot);
  });

  connectedCallback() {
    this.#resizes.observe(this);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    const plot = this.querySelector(".js-plotly-plot");
    if (plot) Reflect.get(window, "Plotly").purge(plot);
  }
}

/**
 * @param {string} id
 * @returns {boolean} Whether any of the chart is in the window.
 */
export function isChartInView(id) {
  const box = document.getElementById(id)?.getBoundingClientRect();
  return box !== undefined && box.bottom > 0 && box.top < innerHeight;
}
