// @ts-check
import { button, make, part } from "./elements.js";
import { Headquarters } from "./headquarters.js";
import { newId } from "./outbox.js";
import { KINDS, newDraft, reportForm, timeText } from "./report-form.js";
import { isAllStored, read, write } from "./storage.js";

/**
 * @typedef {import("./headquarters.js").Sheet} Sheet
 * @typedef {import("./outbox.js").Report} Report
 * @typedef {import("./report-form.js").Planned} Planned
 */

const CALL_EVERY_MS = 10000;
const DRAFT = `draft${location.pathname}`;
const headquarters = new Headquarters(show);
let shownLists = "";

/** @returns {void} */
function show() {
  const { sheet, outbox } = headquarters;
  const reports = outbox?.all() ?? [];
  showSignal(reports);
  if (!sheet) return;
  document.title = `${sheet.isDrill ? "DRILL: " : ""}${sheet.team}`;
  part("drill").hidden = !sheet.isDrill;
  part("team").textContent = sheet.team;
  const basis = reports.every((report) => report.receipts) ? "as reported" : "not counting the waiting reports";
  part("incident").textContent = sheet.name + (sheet.onBoard ? `. On board, ${basis}: ${sheet.onBoard}.` : "");
  part("orders-age").textContent = `As of ${clock(sheet.now, sheet)}. Their times are planned.`;
  part("home").hidden = !part("asking").hidden;
  part("waiting-help").hidden = reports.every((report) => report.receipts);

  // Drawing the same again would fold up a route, or move a button under a finger.
  const lists = JSON.stringify([sheet.orders, sheet.held, reports]);
  if (lists === shownLists) return;
  shownLists = lists;
  const orders = sheet.orders.map((order) => orderCard(order, sheet));
  const rows = reports.filter((report) => !report.takesBack).map((report) => reportRow(report, reports, sheet));
  part("orders").replaceChildren(...(orders.length ? orders : ["None now. New ones show here."]));
  part("reports").replaceChildren(...(rows.length ? rows.reverse() : [make("li", {}, "None from this phone yet.")]));
}

/** @type {(reports: Report[]) => void} */
function showSignal(reports) {
  const count = reports.filter((report) => !report.receipts).length;
  const waiting = `${count} ${count === 1 ? "report is" : "reports are"} waiting on this phone.`;
  const kept = count === 0 ? "" : ` ${waiting}${isAllStored() ? "" : " Do not close this page: the browser stores nothing."}`;
  const last = reports[reports.length - 1];
  const [outcome, words] = last && headquarters.sheet ? outcomeOf(last, headquarters.sheet) : ["sent", ""];
  const [look, text] = {
    connecting: ["waiting", `Connecting…${kept}`],
    connected: count
      ? ["waiting", `Sending…${kept}`]
      : [outcome === "held" ? "waiting" : outcome, `Connected.${words && ` Last report: ${words}`}`],
    unreachable: ["waiting", `No signal.${kept || (headquarters.sheet ? " You can still report." : " Trying again…")}`],
    busy: ["waiting", `Headquarters cannot take reports now: ${headquarters.cause || "it has a fault."}${kept}`],
    revoked: ["refused", `This link no longer works. Ask headquarters for a new one.${kept}`],
  }[headquarters.status];
  if (part("signal").textContent !== text) Object.assign(part("signal"), { className: look, textContent: text });
}

/** @type {(report: Report, sheet: Sheet) => string[]} Its look, and its words. */
function outcomeOf({ receipts }, sheet) {
  if (!receipts) return ["waiting", "Waiting on this phone."];
  const refused = receipts.find((receipt) => receipt.outcome === "refused");
  if (refused) return ["refused", `Refused: ${refused.cause}`];
  const held = receipts.find((receipt) => receipt.outcome === "held" && sheet.held.includes(receipt.id));
  if (held) return ["held", `Held for headquarters to settle: ${held.cause}`];
  const flags = receipts.flatMap((receipt) => receipt.flags);
  return [flags.length ? "held" : "sent", ["Received.", ...flags].join(" ")];
}

/** @type {(report: Report, reports: Report[]) => Report | undefined} */
const takingBack = (report, reports) => reports.find((other) => other.takesBack === report.id);

/** @type {(report: Report) => boolean} */
const isRefused = (report) => report.receipts?.some((receipt) => receipt.outcome === "refused") ?? false;

/** @type {(report: Report, reports: Report[], sheet: Sheet) => HTMLElement} */
function reportRow(report, reports, sheet) {
  const withdrawal = takingBack(report, reports);
  const [look, words] = outcomeOf(withdrawal ?? report, sheet);
  return make(
    "li",
    { className: withdrawal && !isRefused(withdrawal) ? `${look} withdrawn` : look },
    make("p", {}, `${clock(report.entries[0].observedAt, sheet)}. ${report.words}`),
    make("p", { className: "outcome" }, withdrawal ? `Taking it back: ${words}` : words),
    !withdrawal && !isRefused(report) && button("Take back", () => takeBack(report), "link"),
  );
}

/**
 * Even one that waits is withdrawn and not deleted, since it may have arrived with only its receipt lost.
 * @type {(report: Report) => void}
 */
function takeBack(report) {
  if (!confirm(`Take back "${report.words}"?`)) return;
  const [id, observedAt] = [newId(), timeText(headquarters.now())];
  const entries = report.entries.map((entry, index) => ({
    id: `${id}-${index}`,
    kind: "withdrawal",
    observedAt,
    replaces: entry.id,
    source: "phone",
  }));
  send({ id, words: report.words, takesBack: report.id, entries });
}

/** @type {(sheet: Sheet) => (Planned & { waiting?: Report })[]} Each stop, with any report of it that has yet to go. */
function stopsOf(sheet) {
  const reports = headquarters.outbox?.all() ?? [];
  const unsent = reports.filter((report) => !report.receipts && !takingBack(report, reports));
  return sheet.orders.flatMap((order) =>
    order.stops.map((stop, index) => {
      const key = `${order.id}/${index}/${stop.zone}`;
      return { order, stop, key, waiting: unsent.find((report) => report.stop === key) };
    }),
  );
}

/** @type {(sheet: Sheet) => Planned[]} */
const stopsAhead = (sheet) => stopsOf(sheet).filter(({ stop, waiting }) => !waiting && stop.reported.length === 0);

/** @type {(order: import("./headquarters.js").Order, sheet: Sheet) => HTMLElement} */
function orderCard(order, sheet) {
  const roads = new Map(sheet.lists.roads.map((road) => [road.id, road.label]));
  const stops = stopsOf(sheet)
    .filter((planned) => planned.order === order)
    .map(({ stop, key, waiting }) => {
      const kind = KINDS.find((each) => each.task === stop.task);
      const route = stop.route.map((id) => roads.get(id) ?? id).join("; ");
      return make(
        "li",
        { className: waiting ? "waiting" : "sent" },
        make("p", {}, make("b", {}, `From ${stop.time}:`), " ", stop.text),
        route && make("details", { className: "quiet" }, make("summary", {}, "The way there"), route),
        ...stop.reported.map((words) => make("p", { className: "outcome" }, `Reported: ${words}`)),
        waiting && make("p", { className: "outcome" }, `Waiting on this phone. ${waiting.words}`),
        kind && !waiting && stop.reported.length === 0 && button(`${kind.label}…`, () => begin(kind, key), "main"),
      );
    });
  return make(
    "section",
    { className: "order" },
    make("h3", {}, order.name, order.isOverdue && " (overdue)"),
    make("p", { className: "quiet" }, order.leaves),
    ...order.concerns.map((words) => make("p", { className: "trouble" }, `${words} Ask headquarters.`)),
    make("ol", {}, ...stops),
  );
}

/** @type {(sheet: Sheet, first: string) => Planned[]} */
const aheadFrom = (sheet, first) => stopsAhead(sheet).sort((a, b) => Number(b.key === first) - Number(a.key === first));

/** @type {(kind: import("./report-form.js").Kind, stop: string) => void} */
function begin(kind, stop) {
  const { sheet } = headquarters;
  if (sheet) ask({ draft: newDraft(kind, aheadFrom(sheet, stop), sheet), stop }, sheet);
}

/** @type {(asked: { draft: import("./report-form.js").Draft, stop: string }, sheet: Sheet) => void} */
function ask(asked, sheet) {
  const form = reportForm(asked.draft, aheadFrom(sheet, asked.stop), sheet, {
    now: () => headquarters.now(),
    onTyped: () => write(DRAFT, asked),
    onDone: (report) => {
      form.remove();
      part("asking").hidden = true;

      // Another tab may have sent the same draft, and its id must not come twice with two times.
      if (report && !headquarters.outbox?.all().some((sent) => sent.id === report.id)) send(report);
      write(DRAFT, null);
      show();
      part("home").querySelector("h2")?.focus();
      scrollTo(0, 0);
    },
  });
  part("asking").replaceChildren(form);
  part("asking").hidden = false;
  show();
  form.querySelector("h2")?.focus();
  scrollTo(0, 0);
}

/** @type {(report: Report) => void} */
function send(report) {
  headquarters.outbox?.put(report);
  show();
  headquarters.call();
}

/** @type {(time: string, sheet: Sheet) => string} In the district's time, as the orders are. */
function clock(time, sheet) {
  const local = new Date(Date.parse(time) + sheet.utcOffsetMinutes * 60000).toUTCString();
  return `${local.slice(0, 3)} ${local.slice(17, 22)}`;
}

/** @returns {void} */
function saveWaiting() {
  const entries = headquarters.outbox?.waiting().flatMap((report) => report.entries);
  const href = URL.createObjectURL(new Blob([JSON.stringify(entries, null, 1)], { type: "application/json" }));
  make("a", { href, download: `reports-${headquarters.sheet?.team}.json` }).click();
}

/** @returns {Promise<void>} */
async function keepForReloads() {
  if (!("serviceWorker" in navigator)) return;
  await navigator.serviceWorker.register("/field/worker.js");
  const files = performance.getEntriesByType("resource").map((file) => file.name);
  const { active } = await navigator.serviceWorker.ready;
  active?.postMessage([location.href, ...new Set(files.filter((name) => name.includes("/field/files/")))]);
}

part("kinds").append(...KINDS.map((kind) => button(kind.label, () => begin(kind, ""))));
part("save").addEventListener("click", saveWaiting);

// The second tap of a double tap would land on whatever has moved under the finger.
addEventListener(
  "click",
  (event) => {
    if (event.detail < 2 || !(event.target instanceof HTMLButtonElement)) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
addEventListener("online", () => headquarters.call());
addEventListener("offline", () => headquarters.call());
addEventListener("beforeunload", (event) => !isAllStored() && headquarters.outbox?.waiting().length && event.preventDefault());
document.addEventListener("visibilitychange", () => headquarters.call());
setInterval(() => (!document.hidden || headquarters.outbox?.waiting().length) && headquarters.call(), CALL_EVERY_MS);

if (headquarters.sheet && read(DRAFT)) ask(read(DRAFT), headquarters.sheet);
show();
headquarters.call();

// Without the worker the page still works, and only a reload needs a signal.
keepForReloads().catch(() => {});
