// @ts-check
// The tracks that `tracks.py` sends, and the verdict that follows a value along one.
// Python has found every wheel and boundary. Here an inequality is only added up, exactly.
import { addRatios, compareRatios, formatNumber, ratio } from "../../../drawing/browser/fractions.js";
import { byName, shapeOf, valueOf } from "./sketch.js";

/**
 * @typedef {import("../../../drawing/browser/fractions.js").Ratio} Ratio
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Verdict} Verdict
 * @typedef {import("./types.js").Data} Data
 * @typedef {{end: Ratio, verdict: Verdict}[]} Track  A stretch includes its end, and the first includes 0.
 */

/**
 * All that a vertex's track depends on.
 * @param {Sketch} sketch
 * @param {string} name
 */
function surroundings(sketch, name) {
  return shapeOf(sketch) + sketch.vertices.map((vertex) => (vertex.name === name ? "" : vertex.x)).join(" ");
}

/**
 * @param {Track} track
 * @param {Ratio} value
 */
export function stretchAt(track, value) {
  return value[0] < 0n ? undefined : track.find(({ end }) => compareRatios(value, end) <= 0);
}

/**
 * @param {Verdict} verdict
 * @param {string} name
 */
function coefficientOf({ inequality }, name) {
  return inequality?.terms?.find(([vertex]) => vertex === name)?.[1] ?? 0;
}

/**
 * The verdict with a sentence on how the sketch's x̄ stands to its inequality.
 * @param {Verdict} verdict
 * @param {Sketch} sketch
 * @param {Data["readings"]} readings
 * @returns {Verdict}
 */
function withReading(verdict, sketch, readings) {
  if (!verdict.inequality?.terms) return verdict;
  const vertices = byName(sketch);
  const left = verdict.inequality.terms.reduce((sum, [name, times]) => addRatios(sum, valueOf(vertices.get(name)?.x), times), ratio(0));
  const [excess, below] = addRatios(left, ratio(verdict.inequality.rhs), -1);
  const template = readings[excess > 0n ? "violated" : excess ? "slack" : "tight"];
  const amount = formatNumber([excess < 0n ? -excess : excess, below]);
  return { ...verdict, reading: template.map((run) => run.replace("{amount}", amount).replace("{value}", formatNumber(left))) };
}

export class Tracks {
  /** @type {Map<string, {surroundings: string, track: Track}>} */
  #known = new Map();
  /** @type {{shape: string, verdict: Verdict} | null} */
  #lastWheel = null;
  #wasClean = true;

  /** @param {Data} data */
  hear({ tracks, sketch, verdict }) {
    if (!tracks) return;
    const entries = sketch.vertices.map(({ name, x }, index) => {
      const track = tracks.stretches[index].map(([end, which]) => ({ end: valueOf(end), verdict: tracks.verdicts[which] }));
      // Of wheels that tie all along a stretch, the one on show stays.
      const here = stretchAt(track, valueOf(x));
      const isTie = verdict?.kind === "violated" && here && coefficientOf(here.verdict, name) === coefficientOf(verdict, name);
      if (isTie) here.verdict = verdict;
      return /** @type {const} */ ([name, { surroundings: surroundings(sketch, name), track }]);
    });
    this.#known = new Map(entries);
  }

  /**
   * Null unless it holds for this sketch.
   * @param {Sketch} sketch
   * @param {string} name
   */
  of(sketch, name) {
    const known = this.#known.get(name);
    return known?.surroundings === surroundings(sketch, name) ? known.track : null;
  }

  /**
   * The verdict to show: the server's, or else that on the moved vertex's track.
   * Where no wheel is violated, it holds the last one that was.
   * @param {Sketch} sketch
   * @param {Verdict | null} answered  The server's verdict, if it is about this sketch.
   * @param {string} moved
   * @param {Data["readings"]} readings
   * @returns {Verdict | null}
   */
  verdictOn(sketch, answered, moved, readings) {
    const track = this.of(sketch, moved);
    const onTrack = track && stretchAt(track, valueOf(byName(sketch).get(moved)?.x))?.verdict;
    const verdict = answered ?? (onTrack ? withReading(onTrack, sketch, readings) : null);
    if (!verdict) return null;
    const shape = shapeOf(sketch);
    // A quick pointer skips stretches, and the wheel that becomes tight is the track's first.
    const passed = verdict.kind === "clean" && !this.#wasClean && !answered && track?.find((stretch) => stretch.verdict.kind === "violated");
    if (passed || verdict.kind === "violated") this.#lastWheel = { shape, verdict: passed ? passed.verdict : verdict };
    this.#wasClean = verdict.kind === "clean";
    const last = this.#lastWheel?.shape === shape && !sketch.big && this.#lastWheel.verdict;
    if (verdict.kind !== "clean" || !last || !last.inequality?.terms) return verdict;
    return withReading({ ...last, kind: "clean", headline: verdict.headline, lines: [last.afterwards], offers: verdict.offers }, sketch, readings);
  }
}
