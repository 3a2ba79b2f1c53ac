// @ts-check
// The tab's copy of the history. A new session gets it back, after a reload or a restart of the server.
import { memorise, recall } from "./memory.js";

/**
 * @typedef {import("./types.js").State} State
 * @typedef {import("./types.js").Report} Report
 * @typedef {Pick<Report, "session" | "past" | "present" | "future" | "setAside" | "shelved" | "choices" | "address">} Outline
 */

const MOST_COPIED_CHARACTERS = 2_500_000;

/**
 * The most needed first.
 * @param {Outline} outline
 */
function idsIn({ present, shelved, past, future, setAside }) {
  return [...new Set([[present], shelved, past, future, setAside].flatMap((ids) => ids.toReversed()))];
}

export class HistoryCopy {
  /** @type {Outline | null} */
  outline = null;
  /** @type {Map<string, State>} */
  states = new Map();
  /** @type {Set<string>} Those that are in the storage too. */
  #stored = new Set();

  constructor() {
    try {
      const outline = recall("history");
      for (const id of outline ? idsIn(outline) : []) {
        const state = recall(`state:${id}`);
        if (state?.id === id && typeof state.file === "string") this.states.set(id, state);
      }
      [this.outline, this.#stored] = [outline, new Set(this.states.keys())];
    } catch {
      // A damaged outline leaves no history to bring back. The shelf does not depend on it.
    }
  }

  get present() {
    return this.states.get(this.outline?.present ?? "");
  }

  /** @param {"past" | "future" | "setAside" | "shelved"} list */
  listed(list) {
    return (this.outline?.[list] ?? []).flatMap((id) => this.states.get(id) ?? []);
  }

  /** All of it, as a new session takes it. */
  whole() {
    return this.outline && { ...this.outline, states: [...this.states.values()] };
  }

  /** @param {Report} report */
  follow({ session, past, present, future, setAside, shelved, choices, address, states }) {
    this.outline = { session, past, present, future, setAside, shelved, choices, address };
    for (const state of states) this.states.set(state.id, state);
    const needed = idsIn(this.outline).flatMap((id) => this.states.get(id) ?? []);
    this.states = new Map(needed.map((state) => [state.id, state]));
    let room = MOST_COPIED_CHARACTERS;
    const fitting = new Set(needed.filter(({ file }) => (room -= file.length) > 0).map(({ id }) => id));
    for (const id of this.#stored) if (!fitting.has(id)) memorise(`state:${id}`, null);
    this.#stored = new Set([...fitting].filter((id) => this.#stored.has(id) || memorise(`state:${id}`, this.states.get(id))));
    // An outline that is out of date would bring back an older state than the address has.
    if (!memorise("history", this.outline)) memorise("history", null);
  }
}
