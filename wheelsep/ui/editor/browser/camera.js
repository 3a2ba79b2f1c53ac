// @ts-check
// From positions (y up, any scale) to the screen. Only the user's own moves and `fit` change it.

const EMPTY_SCALE = 200;
const [SMALLEST_RADIUS, LARGEST_RADIUS] = [5, 19];
const [LEAST_ZOOM, MOST_ZOOM] = [0.1, 40];

export class Camera {
  centre = [0, 0];
  scale = EMPTY_SCALE;
  size = [0, 0];
  #fittedScale = EMPTY_SCALE;
  #gap = Infinity;

  get radius() {
    return Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, this.size[1] / 16, 0.31 * this.#gap * this.scale));
  }

  /** @param {number[]} at */
  toScreen([x, y]) {
    const [width, height] = this.size;
    return [width / 2 + (x - this.centre[0]) * this.scale, height / 2 - (y - this.centre[1]) * this.scale];
  }

  /**
   * Rounded to less than a pixel, which keeps links short.
   * @param {number[]} pixel
   */
  toWorld([x, y]) {
    const [width, height] = this.size;
    const digits = Math.max(0, Math.min(20, Math.ceil(Math.log10(this.scale))));
    const exact = [this.centre[0] + (x - width / 2) / this.scale, this.centre[1] - (y - height / 2) / this.scale];
    return exact.map((value) => Number(value.toFixed(digits)));
  }

  /** @param {number[]} shift  In pixels. */
  pan([dx, dy]) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  /**
   * @param {number} factor
   * @param {number[]} fixed  The pixel that stays put.
   */
  zoom(factor, fixed = this.size.map((side) => side / 2)) {
    const offset = fixed.map((value, axis) => value - this.size[axis] / 2);
    this.pan(offset.map((value) => -value));
    this.scale = this.#fittedScale * Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, (this.scale * factor) / this.#fittedScale));
    this.pan(offset);
  }

  /** @param {number[][]} places */
  fit(places) {
    const ranges = [0, 1].map((axis) => places.map((place) => place[axis])).map((all) => [Math.min(...all), Math.max(...all)]);
    const margins = [Math.min(90, 0.18 * this.size[0]), Math.min(78, 0.17 * this.size[1])];
    const scales = ranges.map(([low, high], axis) => Math.max(60, this.size[axis] - 2 * margins[axis]) / (high - low));
    const scale = Math.min(...scales);
    this.centre = places.length ? ranges.map(([low, high]) => (low + high) / 2) : [0, 0];
    this.scale = this.#fittedScale = scale > 0 && scale < Infinity ? scale : EMPTY_SCALE;
    // One pair that lies close together should not shrink every vertex.
    const gaps = places.map((p) => Math.min(...places.map((q) => distance(p, q) || Infinity))).sort((a, b) => a - b);
    this.#gap = gaps[Math.floor(gaps.length / 6)] ?? Infinity;
  }

  /**
   * Pan just far enough to show a position.
   * @param {number[]} at
   */
  reveal(at) {
    const margin = 40;
    this.pan(this.toScreen(at).map((value, axis) => Math.max(margin, Math.min(this.size[axis] - margin, value)) - value));
  }
}

/**
 * @param {number[]} first
 * @param {number[]} second
 */
export function distance(first, second) {
  return Math.hypot(first[0] - second[0], first[1] - second[1]);
}
