// @ts-check
// One vertex's value as a slider. Its track shows what x̄ violates at each value.
import { html } from "../../../drawing/browser/dom.js";
import { addRatios, compareRatios, exactText, formatNumber, ratio, roughly } from "../../../drawing/browser/fractions.js";
import { valueOf } from "./sketch.js";
import { stretchAt } from "./tracks.js";

/**
 * @typedef {import("../../../drawing/browser/fractions.js").Ratio} Ratio
 * @typedef {import("./tracks.js").Track} Track
 * @typedef {{value: Ratio, isBoundary: boolean}} Snap
 */

/** @type {Record<string, string>} What each kind of stretch means. */
export const ZONES = { clean: "violates no wheel", violated: "violates a wheel", outside: "outside CSTAB" };
const LARGEST_SNAP_DENOMINATOR = 12;
// In pixels: how much further a boundary pulls the pointer, and how much less each larger denominator does.
const [BOUNDARY_PULL, DENOMINATOR_PRICE] = [3, 0.3];
/** @type {Record<string, number>} */
const SLIDER_KEYS = { ArrowRight: 1, ArrowUp: 1, PageUp: 1, End: 1, ArrowLeft: -1, ArrowDown: -1, PageDown: -1, Home: -1 };

const SIMPLE_FRACTIONS = Array.from({ length: LARGEST_SNAP_DENOMINATOR }, (_, i) => i + 1).flatMap((bottom) =>
  Array.from({ length: bottom + 1 }, (_, top) => ratio(top, bottom)),
);

/**
 * Simple fractions, the boundaries, the value before the move, and one inside each narrow stretch.
 * @param {Track} track
 * @param {Ratio} start
 * @returns {Snap[]}
 */
function snapsOn(track, start) {
  const ends = [ratio(0), ...track.map(({ end }) => end)];
  const middles = ends.slice(1).flatMap((end, index) => {
    const holdsOne = SIMPLE_FRACTIONS.some((value) => compareRatios(ends[index], value) < 0 && compareRatios(value, end) < 0);
    const [top, bottom] = addRatios(ends[index], end);
    return holdsOne ? [] : [ratio(top, 2n * bottom)];
  });
  const isInBounds = start[0] >= 0n && start[0] <= start[1];
  const plain = [...SIMPLE_FRACTIONS, ...middles, ...(isInBounds ? [start] : [])].map((value) => ({ value, isBoundary: false }));
  const all = [...plain, ...ends.map((value) => ({ value, isBoundary: true }))];
  return [...new Map(all.map((snap) => [exactText(snap.value), snap])).values()].sort((a, b) => compareRatios(a.value, b.value));
}

/** @param {Ratio} value */
function percentAt(value) {
  return 100 * Math.max(0, Math.min(1, roughly(value)));
}

export class ValueSlider {
  #zones = html("div", { class: "zones" });
  #thumb = html("div", { class: "thumb" });
  element = html("div", { class: "value-slider", role: "slider", tabindex: 0, "aria-valuemin": 0, "aria-valuemax": 1 }, this.#zones, this.#thumb);
  #name = "";
  #value = ratio(0);
  /** @type {Track | null} */
  #track = null;
  #shown = "";
  /** @type {{start: Ratio, track: Track | null, snaps: Snap[]} | null} */
  #move = null;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    const { element } = this;
    this.editor = editor;
    element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      // First, so that a value still being typed is entered before this one moves.
      element.focus({ preventScroll: true });
      element.setPointerCapture(event.pointerId);
      this.#follow(event);
    });
    element.addEventListener("pointermove", (event) => this.#move && element.hasPointerCapture(event.pointerId) && this.#follow(event));
    // A held arrow is one move, made when the key comes up.
    for (const type of ["pointerup", "keyup", "blur"]) element.addEventListener(type, () => this.#end(true));
    element.addEventListener("pointercancel", () => this.#end(false));
    element.addEventListener("keydown", (event) => this.#press(event));
  }

  /** The track may arrive after the move has begun. */
  #snaps() {
    const start = this.#move?.start ?? this.#value;
    if (this.#move?.track !== this.#track) this.#move = { start, track: this.#track, snaps: snapsOn(this.#track ?? [], start) };
    return this.#move?.snaps ?? [];
  }

  /** @param {PointerEvent} event */
  #follow({ clientX }) {
    const { left, width } = this.#zones.getBoundingClientRect();
    const snaps = this.#snaps();
    const cost = (/** @type {Snap} */ { value, isBoundary }) => {
      const isStart = this.#move && !compareRatios(value, this.#move.start);
      const price = isBoundary ? -BOUNDARY_PULL : isStart ? 0 : DENOMINATOR_PRICE * Math.min(LARGEST_SNAP_DENOMINATOR, Number(value[1]));
      return Math.abs(left + roughly(value) * width - clientX) + price;
    };
    this.#slideTo(snaps.reduce((best, snap) => (cost(snap) < cost(best) ? snap : best)));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "Escape") return this.#end(false);
    const way = SLIDER_KEYS[event.key];
    if (!way || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const ahead = this.#snaps().filter(({ value }) => compareRatios(value, this.#value) === way);
    if (way < 0) ahead.reverse();
    const next = event.key.startsWith("Arrow") ? ahead[0] : event.key.startsWith("Page") && ahead.find(({ isBoundary }) => isBoundary);
    this.#slideTo(next || ahead.at(-1));
  }

  /** @param {Snap | undefined} snap */
  #slideTo(snap) {
    if (snap && compareRatios(snap.value, this.#value)) this.editor.slide(this.#name, exactText(snap.value));
  }

  /** @param {boolean} isKept */
  #end(isKept) {
    if (!this.#move) return;
    const hasMoved = compareRatios(this.#move.start, this.#value) !== 0;
    this.#move = null;
    this.editor.letGo(isKept && hasMoved);
  }

  /**
   * A track that no longer holds stays in pale until the next one comes, so that nothing flickers.
   * @param {import("./types.js").Vertex} vertex
   * @param {Track | null} track
   */
  show({ name, x }, track) {
    const { element } = this;
    const isSameVertex = name === this.#name;
    if (isSameVertex && track === this.#track && x === this.#shown) return;
    if (track ? track !== this.#track : !isSameVertex || !this.editor.hasTracks) this.#zones.replaceChildren(...zoneElements(track ?? []));
    [this.#name, this.#value, this.#track, this.#shown] = [name, valueOf(x), track, x ?? ""];
    const kind = track && stretchAt(track, this.#value)?.verdict.kind;
    this.#thumb.style.left = `${percentAt(this.#value)}%`;
    element.dataset.ready = String(track !== null);
    element.ariaLabel = `Slider of vertex ${name}`;
    element.ariaValueNow = String(percentAt(this.#value) / 100);
    element.ariaValueText = formatNumber(this.#value) + (kind ? `, ${ZONES[kind]}` : "");
  }
}

/** @param {Track} track */
function zoneElements(track) {
  return track.map(({ end, verdict }, index) => {
    const from = index ? percentAt(track[index - 1].end) : 0;
    const style = `left:${from}%;width:${percentAt(end) - from}%`;
    return html("span", { class: `zone ${verdict.kind}`, style, "data-end": exactText(end) });
  });
}
