// @ts-check

// As Plotly.Blazor names them, so that it finds the script already there.
const INTEROP = "_content/Plotly.Blazor/plotly-interop-7.2.0.js";
const SCRIPT_ID = "plotly-import";
const ADDRESS = "./_content/Plotly.Blazor/plotly-basic-3.7.0.min.js";

/** @type {Promise<void> | undefined} */
let loading;

/**
 * Plotly.Blazor queues drawings while this script loads. If one of their charts has gone by then, it throws and makes
 * none of the rest. So no chart asks to be drawn before this has ended.
 * @returns {Promise<void>}
 */
export function loadBasicPlotly() {
  return (loading ??= import(new URL(INTEROP, document.baseURI).href)
    .then((interop) => interop.importScript(SCRIPT_ID, ADDRESS))
    .catch((error) => {
      loading = undefined;
      document.getElementById(SCRIPT_ID)?.remove();
      throw error;
    }));
}
