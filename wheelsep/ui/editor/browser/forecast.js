// @ts-check
// The drawing as it will be once the server has applied the waiting requests, so that the canvas never waits.
import { newId } from "../../browser/memory.js";
import { theOutbox } from "../../browser/outbox.js";
import { editBetween, withEdit } from "./edits.js";
import { blankSketch, meaningOf, shapeOf } from "./sketch.js";

/**
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Data} Data
 */

export class Forecast {
  /** @type {Map<string, Sketch>} The sketches seen so far, by their state's id, which a request shares with its result. */
  #sketches = new Map();

  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.present = data.sketch;
  }

  /** Whether the server has every edit. */
  get settled() {
    return !theOutbox().after(this.data.applied).length;
  }

  /** The verdict on the present drawing, and never on an earlier one. */
  get verdict() {
    return meaningOf(this.data.sketch) === meaningOf(this.present) ? this.data.verdict : null;
  }

  /** The points to try, unless they are those of an earlier graph. */
  get points() {
    return shapeOf(this.data.sketch) === shapeOf(this.present) ? this.data.points : null;
  }

  /** The name of the list on show. */
  get panel() {
    return theOutbox().after(this.data.applied).findLast(({ kind }) => kind === "panel")?.name ?? this.data.panel;
  }

  /** @param {Data} data */
  hear(data) {
    const { past, present, future } = data.timeline;
    const needed = new Set([...past, present, ...future]);
    for (const id of this.#sketches.keys()) if (!needed.has(id)) this.#sketches.delete(id);
    this.#sketches.set(present, data.sketch);
    this.data = data;
    this.update();
  }

  /** A state that this page has never seen leaves the drawing as it is, until the server answers. */
  update() {
    const { timeline, applied, sketch } = this.data;
    let [past, now, future] = [[...timeline.past], timeline.present, [...timeline.future]];
    this.present = sketch;
    for (const { id, kind, graph, edit } of theOutbox().after(applied)) {
      const [from, to] = kind === "undo" ? [past, future] : [future, past];
      if (kind === "undo" || kind === "redo") {
        if (from.length) to.push(now);
        now = from.pop() ?? now;
      } else if (kind === "new" || (kind === "edit" && graph === this.present.graph)) {
        this.#sketches.set(id, kind === "new" ? blankSketch(graph ?? "") : withEdit(this.present, edit));
        [past, now, future] = [[...past, now], id, []];
      }
      this.present = this.#sketches.get(now) ?? this.present;
    }
  }

  /**
   * @param {Sketch} sketch
   * @param {string} label  What the history calls the edit.
   */
  commit(sketch, label) {
    theOutbox().add({ kind: "edit", graph: sketch.graph, label, edit: editBetween(this.present, sketch) });
  }

  startAfresh() {
    theOutbox().add({ kind: "new", graph: newId() });
  }

  /** The drawing as an instance file, if it has edits that the server has not answered. */
  unsent() {
    const { vertices, edges } = this.present;
    if (!vertices.length || !theOutbox().requests.some(({ kind }) => kind === "edit")) return null;
    const entries = vertices.map(({ name, x, weight, at }) => ({ name, x, weight, position: at }));
    const file = JSON.stringify({ format: "wheelsep", version: 1, vertices: entries, edges });
    return { file, vertices: vertices.length, edges: edges.length };
  }
}
