// @ts-check
import { keys, read, write } from "./storage.js";

/**
 * @typedef {{ id: string, kind: string, observedAt: string, replaces?: string } & Record<string, unknown>} Entry
 * @typedef {{ id: string, outcome: string, cause: string | null, flags: string[] }} Receipt
 * @typedef {object} Report What one press of Send made: an entry for each good.
 * @property {string} id
 * @property {string} words
 * @property {Entry[]} entries
 * @property {string} [stop] The stop of an order that it tells of.
 * @property {string} [takesBack] The id of the report that it withdraws.
 * @property {Receipt[]} [receipts] It waits until it has them.
 */

const ANSWERED_KEPT = 40;

/**
 * Ids rise with time, so that reports of one second keep their order. Plain HTTP has no crypto.randomUUID.
 * @returns {string}
 */
export function newId() {
  const random = [...crypto.getRandomValues(new Uint8Array(10))].map((byte) => byte.toString(16).padStart(2, "0"));
  return `phone-${Date.now().toString(36)}-${random.join("")}`;
}

/** A team's reports on this phone. Each has a key of its own, so two tabs cannot overwrite each other's. */
export class Outbox {
  /**
   * It belongs to the team and not to its link, so what waits goes by the next link if this one is revoked.
   * @param {string} incident
   * @param {string} team
   */
  constructor(incident, team) {
    this.prefix = `report/${incident}/${encodeURIComponent(team)}/`;
  }

  /** @returns {Report[]} Oldest first. */
  all() {
    return keys(this.prefix).map(read).filter(Boolean);
  }

  /** @returns {Report[]} */
  waiting() {
    return this.all().filter((report) => !report.receipts);
  }

  /**
   * @param {Report} report
   * @returns {void}
   */
  put(report) {
    write(this.prefix + report.id, report);
    const answered = this.all().filter((each) => each.receipts);
    for (const old of answered.slice(0, -ANSWERED_KEPT)) write(this.prefix + old.id, null);
  }
}
