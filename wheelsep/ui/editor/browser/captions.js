// @ts-check
// Captions beside vertices. This runs at every frame of a drag, so it cannot be left to `labels.py`.
import { nearest } from "./geometry.js";

/** @typedef {{text: string, x: number, y: number, halfWidth: number, halfHeight: number}} Caption */

const CAPTION_ANGLES = Array.from({ length: 20 }, (_, i) => (2 * Math.PI * i) / 20 - Math.PI / 2);
const CAPTION_GAP = 5;

/**
 * @param {Caption} caption
 * @param {{x: number, y: number, halfWidth?: number, halfHeight?: number}} other
 */
function gapBetween(caption, { x, y, halfWidth = 0, halfHeight = 0 }) {
  const across = Math.abs(x - caption.x) - caption.halfWidth - halfWidth;
  const down = Math.abs(y - caption.y) - caption.halfHeight - halfHeight;
  return Math.hypot(Math.max(0, across), Math.max(0, down));
}

/**
 * Each goes where it is furthest from its vertex's edges and from other vertices. One that would
 * cover something is left out; the table still has its value.
 * @param {import("./geometry.js").Geometry} geometry
 * @param {{name: string, text: string}[]} texts
 * @param {number} size
 */
export function placeCaptions(geometry, texts, size) {
  const { radius, discs } = geometry;
  const [width, height] = geometry.size;
  const edgeAngles = geometry.edgeAngles();
  const onScreen = [...discs.values()].filter(({ x, y }) => x > -radius && x < width + radius && y > -radius && y < height + radius);
  /** @type {Caption[]} */
  const placed = [];
  for (const { name, text } of texts) {
    const disc = discs.get(name);
    if (!disc || !text || !onScreen.includes(disc)) continue;
    const [halfWidth, halfHeight] = [0.26 * size * text.length, 0.45 * size];
    const close = onScreen.filter((other) => other !== disc && Math.hypot(other.x - disc.x, other.y - disc.y) < 2 * halfWidth + 5 * radius);
    const choices = CAPTION_ANGLES.map((angle) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      // The caption's nearest side or corner keeps its distance, however long the text.
      const offset = (/** @type {number} */ part, /** @type {number} */ half) =>
        (radius + CAPTION_GAP) * part + half * Math.max(-1, Math.min(1, 1.5 * part));
      const caption = { text, x: disc.x + offset(cos, halfWidth), y: disc.y + offset(sin, halfHeight), halfWidth, halfHeight };
      const room = Math.min(3 * CAPTION_GAP, ...close.map((other) => gapBetween(caption, other) - radius));
      const crowding = Math.max(-1, ...(edgeAngles.get(disc) ?? []).map((edge) => Math.cos(edge - angle)));
      const cutOff = caption.x < halfWidth || caption.x > width - halfWidth;
      const covers = room < 1 || placed.some((other) => gapBetween(caption, other) < CAPTION_GAP);
      return { caption, cost: covers ? Infinity : Math.round(50 * crowding - 4 * room) + (cutOff ? 200 : 0) };
    });
    const best = nearest(choices, (choice) => choice.cost, Infinity);
    if (best) placed.push(best.caption);
  }
  return placed;
}
