// @ts-check
import { exportChart } from "./chart-export.js";
import { ChartFrame } from "./chart-frame.js";
import { download } from "./download.js";
import { listenToKeyboard } from "./keyboard.js";
import { exportMap } from "./map/export.js";
import { MissionMap } from "./map/mission-map.js";

customElements.define("chart-frame", ChartFrame);
customElements.define("mission-map", MissionMap);
listenToKeyboard();

// What the server calls.
Object.assign(window, { dashboard: { download, exportChart, exportMap } });
