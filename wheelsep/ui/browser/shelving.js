// @ts-check
// Putting this tab's graphs on the shelf. A graph that another tab has changed meanwhile becomes a copy.
import { memorise, newId, recall } from "./memory.js";
import { theOutbox } from "./outbox.js";
import { theShelf } from "./shelf.js";

/**
 * @typedef {import("./types.js").State} State
 * @typedef {import("./types.js").GraphEntry} GraphEntry
 * @typedef {{key: string, stamp: string, state: string}} ShelfPlace
 *   Where a graph of the history lies, the stamp that this tab last saw there, and the state that it stored.
 */

export class Shelving {
  #shelf = theShelf();
  /** @type {Map<string, ShelfPlace>} By the graph's id. */
  #places = new Map();
  /** @type {State[]} */
  #shelved = [];
  /** @type {string | null} */
  #rescueKey = recall("rescue");

  /**
   * @param {State[]} shelved  As for `follow`.
   * @param {(text: string) => void} say
   */
  constructor(shelved, say) {
    this.#shelved = shelved;
    this.say = say;
    try {
      this.#places = new Map(recall("places"));
    } catch {
      // Then the next change of a graph finds its entry changed, and saves a copy.
    }
  }

  /** @param {State[]} shelved  The state of each graph that the shelf should hold. */
  follow(shelved) {
    this.#shelved = shelved;
    for (const state of shelved) if (this.#places.get(state.graph)?.state !== state.id) this.#save(state);
    memorise("places", [...this.#places].slice(-500));
  }

  /** @param {State} state */
  #save({ id, graph, title, description, vertices, edges, file }) {
    const place = this.#places.get(graph) ?? { key: graph, stamp: "", state: "" };
    this.#places.set(graph, place);
    const [stored, known] = [this.#shelf.stored(place.key), this.#shelf.read(place.key)];
    const name = known?.kind === "graph" && known.named ? known : { title, description, named: false };
    const isStored = stored?.kind === "graph" && stored.file === file && stored.title === name.title;
    if (isStored && known === stored) return void Object.assign(place, { stamp: stored.stamp, state: id });
    const entry = { title: name.title, description: name.description, named: name.named, vertices, edges, file, stamp: newId(), saved: Date.now() };
    if (stored && !isStored && (stored.kind !== "graph" || stored.stamp !== place.stamp)) {
      Object.assign(place, { key: newId(), stamp: "" });
      if (stored.kind === "graph") {
        Object.assign(entry, { title: `${name.title} (copy)`, named: true });
        this.say(`Another tab has changed “${stored.title}”, so this tab's version is saved as “${entry.title}”.`);
      }
    }
    // Set first, since the shelf's listeners look at it.
    const before = { ...place };
    Object.assign(place, { stamp: entry.stamp, state: id });
    if (!this.#shelf.write(place.key, { kind: "graph", ...entry })) Object.assign(place, before);
  }

  /**
   * The graph of this tab's history that an entry stands for, unless another tab has changed it.
   * @param {string} key
   */
  graphAt(key) {
    const entry = this.#shelf.read(key);
    const isCurrent = (/** @type {ShelfPlace | undefined} */ place) =>
      place?.key === key && entry?.kind === "graph" && (this.#shelf.unsaved.has(key) || entry.stamp === place.stamp);
    return this.#shelved.findLast(({ graph }) => isCurrent(this.#places.get(graph)))?.graph;
  }

  /**
   * Returns false if the entry is no graph, or is gone.
   * @param {string} key
   * @param {"open" | "recognise"} kind  The second opens it only in place of a link that holds the same.
   */
  open(key, kind = "open") {
    const [entry, known] = [this.#shelf.read(key), this.graphAt(key)];
    if (entry?.kind !== "graph") return false;
    const [id, graph] = [newId(), known ?? newId()];
    if (!known) this.#places.set(graph, { key, stamp: entry.stamp, state: id });
    memorise("places", [...this.#places]);
    const { file, title, description } = entry;
    theOutbox().add(known && kind === "open" ? { kind: "reopen", graph } : { kind, id, graph, file, title, description });
    return true;
  }

  /**
   * The user's own address comes as a link, after Back or in a new tab. The server says if it is one.
   * @param {State} linked
   */
  recognise({ title, vertices, edges }) {
    const isAlike = (/** @type {import("./types.js").Entry} */ entry) =>
      entry.kind === "graph" && entry.file && entry.title === title && entry.vertices === vertices && entry.edges === edges;
    const [key] = this.#shelf.entries().find(([, entry]) => isAlike(entry)) ?? [];
    if (key) this.open(key, "recognise");
  }

  /**
   * Whether one of this tab's graphs has been deleted from the shelf since its last change.
   * @param {State} state
   */
  isDeleted({ graph }) {
    const place = this.#places.get(graph);
    return Boolean(place && !this.#shelf.read(place.key));
  }

  /** @param {State} state */
  saveAgain(state) {
    this.#save(state);
    this.follow(this.#shelved);
  }

  /** @param {string} key */
  remove(key) {
    // It is saved again only after its next change.
    const state = this.#shelved.find(({ graph }) => graph === this.graphAt(key));
    if (state) Object.assign(this.#places.get(state.graph) ?? {}, { state: state.id });
    this.#shelf.remove(key);
    // There may be room now.
    this.follow(this.#shelved);
    for (const [other, { entry }] of [...this.#shelf.unsaved]) if (entry.kind === "marks") this.#shelf.write(other, entry);
  }

  /** @returns {import("./types.js").Listing} */
  listing() {
    /** @type {import("./types.js").Listing} */
    const listing = { others: [], gone: [], names: [] };
    const found = new Set();
    for (const [key, entry] of this.#shelf.entries()) {
      if (entry.kind !== "graph" || key === this.#rescueKey) continue;
      const graph = this.graphAt(key);
      found.add(graph);
      if (!graph) listing.others.push([key, entry.title]);
    }
    for (const { graph } of this.#shelved) {
      const entry = this.#shelf.read(this.#places.get(graph)?.key ?? "");
      if (!found.has(graph)) listing.gone.push(graph);
      if (entry?.kind === "graph" && entry.named) listing.names.push([graph, entry.title, entry.description]);
    }
    return { others: listing.others.sort(([, a], [, b]) => a.localeCompare(b)), gone: listing.gone.sort(), names: listing.names.sort() };
  }

  /**
   * The tab may close before the server has answered an edit, so the drawing is stored as it stands.
   * @param {string} title
   */
  rescue(title) {
    const drawing = theOutbox().unsentDrawing();
    if (!drawing) return;
    memorise("rescue", (this.#rescueKey ??= newId()));
    const names = { title: `${title} (last edit)`, description: "", named: false };
    this.#shelf.write(this.#rescueKey, { kind: "graph", ...names, ...drawing, stamp: newId(), saved: Date.now() });
  }

  /**
   * The tab has lived on, and the server has answered every edit.
   * @param {boolean} wasRefused  Then the stored drawing may be the only one with that edit.
   */
  dropRescue(wasRefused) {
    const key = this.#rescueKey;
    memorise("rescue", (this.#rescueKey = null));
    // Another tab may have opened it and worked on it.
    const entry = key && this.#shelf.read(key);
    if (!wasRefused && entry && entry.kind === "graph" && entry.file.startsWith("{")) this.#shelf.remove(key);
  }
}
