// @ts-check
// The shelf: the user's graphs and marks in the browser's local storage, which all tabs share.
// Each entry has a key of its own, so that saving one never rewrites another. `docs/formats.md` has the form.
import { oneForTheTab } from "./memory.js";

/**
 * @typedef {import("./types.js").Entry} Entry
 * @typedef {import("./types.js").Trouble} Trouble
 */

export const SHELF_VERSION = 1;
const SHELF_PREFIX = "wheelsep:shelf:";
/** @type {Record<string, Record<string, string>>} */
const ENTRY_FIELDS = {
  graph: { title: "string", description: "string", named: "boolean", vertices: "number", edges: "number", file: "string", stamp: "string", saved: "number" },
  marks: { title: "string", address: "string", saved: "number" },
};

/**
 * @param {string} raw
 * @returns {Entry}
 */
export function entryIn(raw) {
  try {
    const { version, ...entry } = JSON.parse(raw);
    if (version > SHELF_VERSION) return { kind: "newer", raw, saved: 0 };
    const hasFields = Object.entries(ENTRY_FIELDS[entry.kind]).every(([name, type]) => typeof entry[name] === type);
    const hasMoves = entry.kind !== "marks" || entry.moves.every((/** @type {unknown} */ move) => typeof move === "string");
    if (version === SHELF_VERSION && Object.hasOwn(ENTRY_FIELDS, entry.kind) && hasFields && hasMoves) return entry;
  } catch {
    // Whatever is wrong with it, it is kept as it is.
  }
  return { kind: "damaged", raw, saved: 0 };
}

/** @param {Entry} entry */
export function storedForm(entry) {
  return "raw" in entry ? entry.raw : JSON.stringify({ version: SHELF_VERSION, ...entry });
}

class Shelf {
  /** @type {Map<string, {entry: Entry, trouble: Trouble}>} What could not be stored lasts as long as the page. */
  unsaved = new Map();
  /** @type {Set<() => void>} Called after a change by any tab. */
  listeners = new Set();
  /** @type {Map<string, {raw: string, entry: Entry}>} */
  #parsed = new Map();

  constructor() {
    window.addEventListener("storage", ({ key }) => (key ?? SHELF_PREFIX).startsWith(SHELF_PREFIX) && this.#tell());
  }

  #tell() {
    for (const listener of this.listeners) listener();
  }

  /**
   * What the storage holds, even if this tab has a newer entry that it could not store.
   * @param {string} key
   */
  stored(key) {
    try {
      const raw = localStorage.getItem(SHELF_PREFIX + key);
      if (raw === null) return null;
      if (this.#parsed.get(key)?.raw !== raw) this.#parsed.set(key, { raw, entry: entryIn(raw) });
      return this.#parsed.get(key)?.entry ?? null;
    } catch {
      return null;
    }
  }

  /** @param {string} key */
  read(key) {
    return this.unsaved.get(key)?.entry ?? this.stored(key);
  }

  /**
   * The latest first.
   * @returns {[string, Entry][]}
   */
  entries() {
    const keys = new Set(this.unsaved.keys());
    try {
      for (const key of Object.keys(localStorage)) if (key.startsWith(SHELF_PREFIX)) keys.add(key.slice(SHELF_PREFIX.length));
    } catch {
      // A blocked storage holds nothing.
    }
    const found = [...keys].flatMap((key) => {
      const entry = this.read(key);
      return entry ? [/** @type {[string, Entry]} */ ([key, entry])] : [];
    });
    return found.sort(([firstKey, first], [secondKey, second]) => second.saved - first.saved || firstKey.localeCompare(secondKey));
  }

  /**
   * Returns whether it is stored.
   * @param {string} key
   * @param {Entry} entry
   */
  write(key, entry) {
    this.unsaved.delete(key);
    try {
      if (entry.kind === "graph" && !entry.file) this.unsaved.set(key, { entry, trouble: "big" });
      else localStorage.setItem(SHELF_PREFIX + key, storedForm(entry));
    } catch (error) {
      this.unsaved.set(key, { entry, trouble: /** @type {Error} */ (error).name === "QuotaExceededError" ? "full" : "blocked" });
    }
    this.#tell();
    return !this.unsaved.has(key);
  }

  /** @param {string} key */
  remove(key) {
    this.unsaved.delete(key);
    this.#parsed.delete(key);
    try {
      localStorage.removeItem(SHELF_PREFIX + key);
    } catch {
      // Then it was never stored.
    }
    this.#tell();
  }
}

export function theShelf() {
  return oneForTheTab("shelf", () => new Shelf());
}
