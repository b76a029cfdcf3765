// @ts-check

const ADDRESS = "_content/Plotly.Blazor/plotly-3.7.0.min.js";

/** @type {Promise<void> | undefined} */
let loading;

/**
 * Lines and bars need only Plotly's basic build, a quarter of the size. This brings the rest, for boxes and heat maps.
 * @returns {Promise<void>}
 */
export function loadFullPlotly() {
  return (loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: ADDRESS });
    script.onload = () => {
      // The basic build may still be on its way, and must not take this one's place.
      const full = Reflect.get(window, "Plotly");
      Object.defineProperty(window, "Plotly", { get: () => full, set: () => {} });
      resolve();
    };
    script.onerror = () => {
      loading = undefined;
      reject(new Error(`${ADDRESS} did not load.`));
    };
    document.head.append(script);
  }));
}
