// @ts-check
// The drawing, its undo history, and how far the server has followed. See `sync.py`.
import { blankSketch, looksTheSame, meaningOf, mergeSketches, newToken } from "./sketch.js";

/**
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Data} Data
 */

const MOST_UNDONE = 200;
const MOST_STORED_CHARACTERS = 1_500_000;
const STORAGE_KEY = "wheelsep:editor";

export class Ledger {
  /** @type {Sketch[]} */
  past = [];
  present = blankSketch();
  /** @type {Sketch[]} */
  future = [];
  revision = "";
  stamp = "";
  /** @type {import("./types.js").Send} */
  send = () => {};
  // Whether `present` is newer than what a new session reads from the address.
  #resumes = false;
  // Whether this page was loaded in place of an Editor, whose drawing a bad link must not replace.
  #follows = false;
  #started = false;
  #confirmed = "";
  #base = this.present;
  /** @type {Map<string, Sketch>} */
  #sent = new Map();
  /** @type {{meaning: string, verdict: Data["verdict"]}} */
  #judged = { meaning: "", verdict: null };

  /** Whether the server has every edit. */
  get settled() {
    return this.#confirmed === this.revision;
  }

  /** The verdict on the present drawing, and never on an earlier one. */
  get verdict() {
    return this.#judged.meaning === meaningOf(this.present) ? this.#judged.verdict : null;
  }

  /** @param {Sketch} sketch */
  commit(sketch) {
    this.#push(sketch);
    this.post();
  }

  /** @param {boolean} forward */
  travel(forward) {
    const [from, to] = forward ? [this.future, this.past] : [this.past, this.future];
    const sketch = from.pop();
    if (!sketch) return false;
    to.push(this.present);
    this.present = sketch;
    this.post();
    return true;
  }

  post() {
    this.revision = newToken();
    this.#sent.set(this.revision, this.present);
    this.send("edit", { revision: this.revision, stamp: this.stamp, sketch: this.present });
  }

  /** After a visit to another page, where the instance may have changed, the server knows best. */
  comeBack() {
    if (this.stamp) this.#resumes = this.#follows = false;
  }

  /** @param {Data} data */
  hear(data) {
    const base = this.#sent.get(data.revision) ?? this.#base;
    for (const revision of this.#sent.has(data.revision) ? this.#sent.keys() : []) {
      this.#sent.delete(revision);
      if (revision === data.revision) break;
    }
    this.#base = data.sketch;
    this.#confirmed = data.revision;
    this.#judged = { meaning: meaningOf(data.sketch), verdict: data.verdict };
    if (data.stamp !== this.stamp) this.#follow(base, data);
    this.#resumes = this.#started = true;
  }

  /**
   * Take a change that the server made to `base`.
   * @param {Sketch} base
   * @param {Data} data
   */
  #follow(base, data) {
    const crossed = this.stamp !== "" && !this.settled;
    this.stamp = data.stamp;
    this.revision = data.revision;
    this.#sent.clear();
    if (data.first) this.#begin(data);
    else if (crossed && data.sketch.work === base.work) this.#reconcile(base, data);
    else this.#adopt(data.sketch, data.completes);
  }

  /** @param {Sketch} sketch */
  #push(sketch) {
    this.past = [...this.past.slice(1 - MOST_UNDONE), this.present];
    this.present = sketch;
    this.future = [];
  }

  /**
   * A point that fills a gap is no step of its own: undoing it would only ask for it again.
   * @param {Sketch} sketch
   * @param {string | null} completes
   */
  #adopt(sketch, completes) {
    const isStep = this.#started && completes !== this.present.origin && !looksTheSame(sketch, this.present);
    if (isStep) this.#push(sketch);
    else this.present = sketch;
  }

  /** @param {Data} data  The first of a session, with what it read from the address. */
  #begin({ sketch, unasked }) {
    const keeps = this.#resumes || (unasked && this.#follows);
    if (keeps && !this.present.big && !looksTheSame(sketch, this.present)) this.post();
    else this.#adopt(sketch, null);
  }

  /**
   * The server changed `base` while newer edits were on their way.
   * @param {Sketch} base
   * @param {Data} data
   */
  #reconcile(base, { sketch, completes }) {
    if (this.present.work === base.work) {
      if (sketch.big || this.present.big) return this.#adopt(sketch, completes);
      this.#adopt(mergeSketches(base, this.present, sketch), completes);
    }
    this.post();
  }

  /**
   * Keep the drawing and its history through a reload, which can outrun the last edit.
   * @param {string} address  Where the drawing is on show, if anywhere.
   */
  save(address) {
    let room = MOST_STORED_CHARACTERS;
    const fitting = (/** @type {Sketch[]} */ sketches) =>
      sketches.toReversed().filter((s) => !s.big && room > 0 && (room -= JSON.stringify(s).length) > 0).reverse();
    const saved = { address, present: this.present, past: fitting(this.past), future: fitting(this.future) };
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(saved));
    } catch {
      // Without storage the address still holds the drawing.
    }
  }

  restore() {
    try {
      const saved = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null");
      if (!saved) return;
      const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
      Object.assign(this, { past: saved.past, present: saved.present, future: saved.future });
      this.#started = !saved.present.big;
      this.#resumes = load.type !== "navigate" && load.name === saved.address;
      this.#follows = load.name.split("?")[0] === saved.address.split("?")[0];
    } catch {
      // Then there is no history to bring back.
    }
  }
}
