// @ts-check
import { Outbox } from "./outbox.js";
import { read, write } from "./storage.js";

/**
 * @typedef {{ id: string, label: string }} Choice
 * @typedef {{ id: string, name: string, unit: string | null, kgPerUnit: number | null }} Good
 * @typedef {{ task: string, text: string, time: string, zone: string, supplyPoint: string | null,
 *   link: string | null, route: string[], goods: Record<string, number>, reported: string[] }} Stop
 * @typedef {{ id: string, name: string, leaves: string, isOverdue: boolean, concerns: string[], stops: Stop[] }} Order
 * @typedef {{ incident: string, name: string, isDrill: boolean, team: string, now: string, utcOffsetMinutes: number,
 *   onBoard: string | null, hasGoods: boolean, goods: Good[], orders: Order[], held: string[], listsVersion: string,
 *   lists: Record<string, Choice[]>, clockError: number }} Sheet What TeamSheet.cs sends, and how slow this phone's clock is.
 */

const PATIENCE_MS = 15000;
const link = location.pathname.replace(/\/$/, "");

/** The phone's line to the dashboard. A report waits until its receipt has come, and is sent until then. */
export class Headquarters {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @type {Sheet | null} */
    this.sheet = read(`sheet${link}`);
    /** @type {"connecting" | "connected" | "unreachable" | "revoked" | "busy"} */
    this.status = "connecting";
    this.cause = "";
    this.isCalling = false;
    this.callsAgain = false;
  }

  /** @returns {Outbox | null} */
  get outbox() {
    return this.sheet && new Outbox(this.sheet.incident, this.sheet.team);
  }

  /** @returns {number} By the dashboard's clock, which a phone's may be far from. */
  now() {
    return Date.now() + (this.sheet?.clockError ?? 0);
  }

  /** @returns {Promise<void>} */
  async call() {
    this.callsAgain = true;
    if (this.isCalling) return;
    this.isCalling = true;
    while (this.callsAgain) {
      this.callsAgain = false;
      try {
        if (!this.sheet) await this.fetchSheet();
        await this.sendWaiting();
        await this.fetchSheet();
        this.status = "connected";
      } catch (error) {
        this.status = error instanceof Refusal ? error.status : "unreachable";
        this.cause = error instanceof Refusal ? error.message : "";
      }
      this.onChange();
    }
    this.isCalling = false;
  }

  /** @returns {Promise<void>} */
  async sendWaiting() {
    const outbox = /** @type {Outbox} */ (this.outbox);
    for (const report of outbox.waiting()) {
      const receipts = await ask("reports", { method: "POST", body: JSON.stringify(report.entries) });

      // A Wi-Fi's login page answers too, and that is no receipt.
      if (!report.entries.every((entry, index) => receipts[index]?.id === entry.id)) throw new Error("No receipt");
      outbox.put({ ...report, receipts });
    }
  }

  /** @returns {Promise<void>} */
  async fetchSheet() {
    const sheet = await ask(`orders?lists=${this.sheet?.listsVersion ?? ""}`, {});
    if (!sheet.team) throw new Error("No orders");
    this.sheet = { ...sheet, lists: sheet.lists ?? this.sheet?.lists, clockError: Date.parse(sheet.now) - Date.now() };
    write(`sheet${link}`, this.sheet);
  }
}

class Refusal extends Error {
  /**
   * @param {"revoked" | "busy"} status
   * @param {string} cause
   */
  constructor(status, cause) {
    super(cause);
    this.status = status;
  }
}

/**
 * @param {string} route
 * @param {RequestInit} request
 * @returns {Promise<any>}
 */
async function ask(route, request) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE_MS);
  try {
    const reply = await fetch(`${link}/${route}`, { ...request, signal: abort.signal });
    const answer = await reply.json();
    if (!reply.ok) throw new Refusal(reply.status === 403 ? "revoked" : "busy", answer.problems?.[0]?.cause ?? "");
    return answer;
  } finally {
    clearTimeout(timer);
  }
}
