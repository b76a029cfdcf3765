// @ts-check
import { loadBasicPlotly } from "./basic-plotly.js";
import { listenToButtons } from "./buttons.js";
import { exportChart } from "./chart-export.js";
import { ChartFrame, isChartInView } from "./chart-frame.js";
import { download } from "./download.js";
import { loadFullPlotly } from "./full-plotly.js";
import { listenToKeyboard } from "./keyboard.js";
import { listenToLargePastes } from "./large-paste.js";
import { registerMapEvents } from "./map/events.js";
import { exportMap } from "./map/export.js";
import { MapCanvas } from "./map/map-canvas.js";
import { listenToPastedCells } from "./paste-cells.js";
import { isDark, setDark, showTheme } from "./theme.js";
import { focusField, focusForm, listenToTyping } from "./typing.js";

customElements.define("chart-frame", ChartFrame);
customElements.define("map-canvas", MapCanvas);
listenToKeyboard();
listenToButtons();
listenToLargePastes();
listenToPastedCells();
listenToTyping();
registerMapEvents();
showTheme();

// What the server calls.
Object.assign(window, {
  dashboard: {
    download,
    exportChart,
    exportMap,
    focusField,
    focusForm,
    isChartInView,
    isDark,
    loadBasicPlotly,
    loadFullPlotly,
    setDark,
  },
});
