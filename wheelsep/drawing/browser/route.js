// @ts-check
// The way through a lesson: its key steps, and the details that each of them sums up.

/**
 * @typedef {import("./types.js").Place} Place
 * @typedef {{stageIndex: number, step: import("./types.js").Step, key: Stop, details: Stop[]}} Stop
 */

/**
 * The item of a number that counts from 1, or back from −1. Past an end, it is the one at that end.
 * @template T
 * @param {T[]} items
 * @param {number} number
 */
function nearestItem(items, number) {
  return items[Math.max(0, Math.min(items.length - 1, number < 0 ? items.length + number : number - 1))];
}

/**
 * Of the steps that repeat the same move as the named one, that with the nearest number.
 * @param {Stop[]} stops
 * @param {string} name
 */
function nearestRepeat(stops, name) {
  const parts = (/** @type {string} */ whole) => whole.match(/^(.*?)-(\d+)/) ?? [];
  const [, stem, wanted] = parts(name);
  const distance = (/** @type {Stop} */ { step }) => Math.abs(Number(parts(step.name)[2]) - Number(wanted));
  const repeats = stops.filter(({ step }) => stem && parts(step.name)[1] === stem);
  return repeats.sort((a, b) => distance(a) - distance(b)).at(0);
}

export class Route {
  /** @param {Pick<import("./types.js").Lesson, "stages" | "oldNumbers">} lesson */
  constructor({ stages, oldNumbers }) {
    this.stageNames = stages.map(({ name }) => name);
    this.oldNumbers = oldNumbers;
    /** @type {Stop[][]} */
    this.byStage = stages.map(({ steps }, stageIndex) => steps.map((step) => /** @type {Stop} */ ({ stageIndex, step, details: /** @type {Stop[]} */ ([]) })));
    this.all = this.byStage.flat();
    this.keys = this.all.filter(({ step }) => !step.detail);
    for (const stop of this.all) {
      stop.key = this.keys[stop.step.number - 1];
      if (stop.step.detail) stop.key.details.push(stop);
    }
  }

  /**
   * The stop at a place, or the nearest to one that this lesson lacks.
   * @param {Place} place
   */
  find(place) {
    return typeof place === "string" ? this.findByName(place) : this.findByOldNumbers(place.stage, place.step);
  }

  /** @param {string} name */
  findByName(name) {
    const stops = this.byStage[this.stageNames.indexOf(name.split(".")[0])];
    if (!stops) return this.keys[0];
    return stops.find(({ step }) => step.name === name) ?? nearestRepeat(stops, name) ?? stops[0].key;
  }

  /**
   * @param {number} stage
   * @param {number} step
   */
  findByOldNumbers(stage, step) {
    const old = nearestItem(this.oldNumbers, stage) ?? { stage: 0, numbered: [], played: [] };
    return this.byStage[old.stage][old.numbered[step - 1] ?? nearestItem(old.played, step) ?? 0];
  }

  /**
   * Where an arrow key leads. Among details, it passes through those of the same key step.
   * @param {Stop} from
   * @param {1 | -1} direction
   * @param {boolean} everyStep
   */
  neighbour(from, direction, everyStep) {
    const opened = from.key === from ? null : from.key;
    const stops = everyStep ? this.all : this.all.filter((stop) => stop.key === stop || stop.key === opened);
    return stops[stops.indexOf(from) + direction] ?? null;
  }
}
