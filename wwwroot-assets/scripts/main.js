// @ts-check
import { loadBasicPlotly } from "./basic-plotly.js";
import { listenToButtons } from "./buttons.js";
import { exportChart } from "./chart-export.js";
import { ChartFrame } from "./chart-frame.js";
import { download } from "./download.js";
import { loadFullPlotly } from "./full-plotly.js";
import { listenToKeyboard } from "./keyboard.js";
import { listenToLargePastes } from "./large-paste.js";
import { exportMap } from "./map/export.js";
import { MissionMap } from "./map/mission-map.js";
import { isDark, setDark, showTheme } from "./theme.js";
import { listenToTyping } from "./typing.js";

customElements.define("chart-frame", ChartFrame);
customElements.define("mission-map", MissionMap);
listenToKeyboard();
listenToButtons();
listenToLargePastes();
listenToTyping();
showTheme();

// What the server calls.
Object.assign(window, {
  dashboard: { download, exportChart, exportMap, isDark, loadBasicPlotly, loadFullPlotly, setDark },
});
