// @ts-check
// The requests that the server has not applied yet, in order. They outlast a reload and a change of page.
import { memorise, newId, oneForTheTab, recall } from "./memory.js";

/** @typedef {import("./types.js").WorkRequest} WorkRequest */

// These mean nothing once the page that made them is gone.
const FLEETING_KINDS = ["share", "download", "return", "panel"];
const MOST_ANSWERED_KEPT = 100;

class Outbox {
  /** @type {WorkRequest[]} */
  requests = [];
  /** @type {WorkRequest[]} */
  #answered = [];
  /** @type {Set<() => void>} Called after each new request. */
  listeners = new Set();
  /** @type {() => {file: string, vertices: number, edges: number} | null} The drawing, if edits to it are waiting. */
  unsentDrawing = () => null;

  constructor() {
    const kept = recall("outbox");
    if (Array.isArray(kept)) this.requests = kept.filter((request) => request?.id && request.kind && !FLEETING_KINDS.includes(request.kind));
  }

  /** @param {{kind: string, [field: string]: unknown}} request */
  add(request) {
    this.requests.push({ id: newId(), ...request });
    memorise("outbox", this.requests);
    for (const listener of this.listeners) listener();
  }

  /**
   * One component may hear of an applied request before another does, so the latest are still known.
   * @param {string} applied  The id of the last request that the server applied.
   */
  after(applied) {
    const known = [...this.#answered, ...this.requests];
    const index = known.findIndex(({ id }) => id === applied);
    return index < 0 && applied ? this.requests : known.slice(index + 1);
  }

  /** @param {string} applied */
  acknowledge(applied) {
    const answered = this.requests.splice(0, this.requests.findIndex(({ id }) => id === applied) + 1);
    this.#answered = [...this.#answered, ...answered].slice(-MOST_ANSWERED_KEPT);
    memorise("outbox", this.requests);
  }

  /** A new session has applied none of what the last one answered. */
  forgetAnswered() {
    this.#answered = [];
  }
}

export function theOutbox() {
  return oneForTheTab("outbox", () => new Outbox());
}
