// @ts-check
import { button, make } from "./elements.js";
import { newId } from "./outbox.js";

/**
 * @typedef {import("./headquarters.js").Sheet} Sheet
 * @typedef {import("./headquarters.js").Good} Good
 * @typedef {{ order: import("./headquarters.js").Order, stop: import("./headquarters.js").Stop, key: string }} Planned
 * @typedef {{ label: string, kind: string, list: string, field: "zone" | "supplyPoint" | "link", asks: string,
 *   task?: string, status?: string }} Kind
 * @typedef {{ id: string, kind: string, values: Record<string, string> }} Draft
 */

/** @type {Kind[]} */
export const KINDS = [
  { label: "Loaded", kind: "loaded", task: "load", list: "stores", field: "supplyPoint", asks: "Store" },
  { label: "Delivered", kind: "delivery", task: "handOut", list: "places", field: "zone", asks: "Place" },
  { label: "Road blocked", kind: "road", status: "closed", list: "roads", field: "link", asks: "Road" },
  { label: "People counted", kind: "need", task: "assess", list: "places", field: "zone", asks: "Place" },
  { label: "Road open", kind: "road", status: "open", task: "clear", list: "roads", field: "link", asks: "Road" },
  { label: "Unloaded", kind: "unloaded", task: "unload", list: "stores", field: "supplyPoint", asks: "Store" },
];

const MINUTES_AGO = [0, 15, 30, 60, 120, 180, 240, 360, 480, 720, 1440];

/**
 * @param {Kind} kind
 * @param {Planned[]} ahead The stops that have no report yet, the likeliest first.
 * @param {Sheet} sheet
 * @returns {Draft}
 */
export function newDraft(kind, ahead, sheet) {
  const where = ahead.find(({ stop }) => stop.task === kind.task)?.stop[kind.field] ?? "";
  const values = { where, ...plannedAmounts(plannedStop(kind, where, ahead), sheet) };
  return { id: newId(), kind: kind.label, values };
}

/**
 * @param {Draft} draft It is changed as the user types.
 * @param {Planned[]} ahead
 * @param {Sheet} sheet
 * @param {{ now: () => number, onTyped: () => void, onDone: (report: import("./outbox.js").Report | null) => void }} page
 * @returns {HTMLFormElement}
 */
export function reportForm(draft, ahead, sheet, page) {
  const kind = KINDS.find((each) => each.label === draft.kind) ?? KINDS[0];
  const { values } = draft;
  const trouble = make("p", { className: "trouble", hidden: true });
  trouble.setAttribute("role", "alert");
  const amounts = make("div", {});
  const hasAmounts = kind.kind !== "road" && kind.kind !== "need";

  /** @type {(label: string, name: string, control: HTMLInputElement | HTMLSelectElement) => HTMLElement} */
  const field = (label, name, control) => {
    if (values[name] !== undefined) control.value = values[name];
    control.setAttribute("aria-label", label);
    control.addEventListener("input", () => {
      values[name] = control.value;
      page.onTyped();
    });
    return make("label", {}, label, control);
  };

  /** @type {(good: Good) => HTMLElement} */
  const amountFields = (good) => {
    const [kg, packs, name, perPack] = [numberInput(), numberInput(), `kg/${good.id}`, good.kgPerUnit];
    const inKg = field(`${good.name}, kg`, name, kg);
    if (!perPack) return inKg;
    const showPacks = () => (packs.value = shown(numberIn(kg.value) / perPack));
    showPacks();
    kg.addEventListener("input", showPacks);
    packs.addEventListener("input", () => {
      values[name] = kg.value = shown(numberIn(packs.value) * perPack);
      page.onTyped();
    });
    return make("div", { className: "pair" }, inKg, make("label", {}, `or by the ${good.unit}`, packs));
  };

  const showAmounts = () => {
    const of = plannedStop(kind, values.where, ahead);
    amounts.replaceChildren(
      make("p", { className: "quiet" }, of && `For ${of.order.name}, planned for ${of.stop.time}.`),
      ...(hasAmounts ? sheet.goods.map(amountFields) : []),
    );
  };
  const where = whereSelect(kind, ahead, sheet);
  const form = make(
    "form",
    { noValidate: true },
    make("h2", { tabIndex: -1 }, kind.label),
    field(kind.asks, "where", where),
    amounts,
    kind.kind === "need" && field("People in need there, served or not", "people", numberInput()),
    kind.status === "closed" &&
      field("Who can pass", "status", select([["closed", "No vehicle"], ["light", "Light vehicles only"]])),
    field("When", "ago", select(MINUTES_AGO.map((minutes) => [String(minutes), ago(minutes)]))),
    field("Note, if any", "text", make("input", { maxLength: 2000, autocomplete: "off" })),
    trouble,
    make("div", { className: "pair" }, button("Cancel", () => page.onDone(null)), make("button", { className: "main" }, "Send")),
  );
  showAmounts();

  // Amounts that were typed stay. Those that came from an order follow the place.
  let planned = plannedAmounts(plannedStop(kind, values.where, ahead), sheet);
  where.addEventListener("input", () => {
    const isTyped = Object.keys(planned).some((name) => values[name] !== planned[name]);
    planned = plannedAmounts(plannedStop(kind, values.where, ahead), sheet);
    if (!isTyped) Object.assign(values, planned);
    showAmounts();
    page.onTyped();
  });
  form.addEventListener("keydown", (event) => event.key === "Escape" && page.onDone(null));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    try {
      page.onDone(reportOf(draft, kind, plannedStop(kind, values.where, ahead), sheet, page.now()));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      Object.assign(trouble, { hidden: false, textContent: error.message });
    }
  });
  return form;
}

/**
 * @param {Draft} draft
 * @param {Kind} kind
 * @param {Planned | undefined} planned
 * @param {Sheet} sheet
 * @param {number} now
 * @returns {import("./outbox.js").Report}
 */
function reportOf({ id, values }, kind, planned, sheet, now) {
  const label = sheet.lists[kind.list].find((choice) => choice.id === values.where)?.label;
  if (!label) throw new RangeError(`Choose the ${kind.asks.toLowerCase()}.`);

  /** @type {[string, object][]} */
  let parts;
  if (kind.kind === "road") {
    parts = [[values.status === "light" ? "light vehicles only" : "", { status: values.status ?? kind.status }]];
  } else if (kind.kind === "need") {
    const people = required(values.people, "the people");
    parts = [[`${people.toLocaleString("en")} in need`, { people }]];
  } else {
    parts = sheet.goods
      .filter((good) => values[`kg/${good.id}`]?.trim())
      .map((good) => {
        const [typed, exact] = [values[`kg/${good.id}`], planned?.stop.goods[good.id]];
        const kg = exact !== undefined && shown(exact) === typed ? exact : required(typed, good.name.toLowerCase());
        return [`${shown(kg)} kg of ${good.name.toLowerCase()}`, { kg, good: sheet.hasGoods ? good.id : undefined }];
      });
    if (parts.length === 0) throw new RangeError("Give the kilograms.");
  }

  const shared = {
    kind: kind.kind,
    observedAt: timeText(now - Number(values.ago ?? 0) * 60000),
    team: sheet.team,
    order: planned?.order.id,
    [kind.field]: values.where,
    source: "phone",
    text: values.text?.trim() || undefined,
  };
  return {
    id,
    words: [`${kind.label}: ${label}`, ...parts.map(([words]) => words)].filter(Boolean).join(", "),
    stop: planned?.key,
    entries: parts.map(([, own], index) => ({ id: `${id}-${index}`, ...shared, ...own })),
  };
}

/** @type {(time: number) => string} */
export const timeText = (time) => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");

/** @type {(kind: Kind, where: string, ahead: Planned[]) => Planned | undefined} */
const plannedStop = (kind, where, ahead) =>
  ahead.find(({ stop }) => stop.task === kind.task && stop[kind.field] === where);

/** @type {(planned: Planned | undefined, sheet: Sheet) => Record<string, string>} */
const plannedAmounts = (planned, sheet) =>
  Object.fromEntries(sheet.goods.map((good) => [`kg/${good.id}`, shown(planned?.stop.goods[good.id] ?? NaN)]));

/** @type {(kind: Kind, ahead: Planned[], sheet: Sheet) => HTMLSelectElement} */
function whereSelect(kind, ahead, sheet) {
  const all = sheet.lists[kind.list];
  const ids = new Set(ahead.flatMap(({ stop }) => (kind.field === "link" ? stop.route : [stop[kind.field]])));
  const near = [...ids].flatMap((id) => all.find((choice) => choice.id === id) ?? []);

  /** @type {(label: string, choices: typeof all) => HTMLElement | false} */
  const group = (label, choices) =>
    choices.length > 0 && make("optgroup", { label }, ...choices.map((choice) => new Option(choice.label, choice.id)));
  const others = all.filter((choice) => !ids.has(choice.id));
  return make("select", {}, new Option("Choose…", ""), group("In your orders", near), group("A to Z", others));
}

/** @type {(options: string[][]) => HTMLSelectElement} */
const select = (options) => make("select", {}, ...options.map(([value, text]) => new Option(text, value)));

const numberInput = () => make("input", { inputMode: "decimal", autocomplete: "off" });

/** @type {(minutes: number) => string} */
const ago = (minutes) => (minutes === 0 ? "Just now" : minutes < 60 ? `${minutes} min ago` : `${minutes / 60} h ago`);

/** @type {(number: number) => string} */
const shown = (number) => (Number.isNaN(number) ? "" : String(Math.round(number * 100) / 100));

/**
 * 1,200 and 1.200 are not read: each is a thousand times more in one country than in another.
 * @type {(text: string) => number}
 */
function numberIn(text) {
  const plain = text.replace(/\s/g, "");
  return /^\d{1,8}([.,]\d{0,2})?$/.test(plain) ? Number(plain.replace(",", ".")) : NaN;
}

/** @type {(text: string | undefined, what: string) => number} */
function required(text, what) {
  const number = numberIn(text ?? "");
  if (Number.isNaN(number)) throw new RangeError(`Give ${what} in plain digits, such as 1200.`);
  return number;
}
