// @ts-check
// Edits of a sketch. Each returns a new one, or throws a Refusal that says why it cannot.
import { parseFraction, ratio } from "../../../drawing/browser/fractions.js";

/**
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Vertex} Vertex
 * @typedef {import("./types.js").Item} Item
 */

export class Refusal extends Error {}

const LONGEST_NAME = 1000;
// What the server's parse_number reads, with fewer digits.
const NUMBER = /^[+\-−]?(\d{1,99} *\/ *(?<divisor>\d{1,99})|(\d{1,99}([.,]\d{0,99})?|[.,]\d{1,99})(e[+\-−]?\d\d?)?)$/i;

/**
 * @param {string} graph
 * @returns {Sketch}
 */
export function blankSketch(graph) {
  return { graph, big: false, vertices: [], edges: [] };
}

/**
 * The same text for both directions of an edge. No name has a line break.
 * @param {Item} item
 */
export function itemKey([u, v = u]) {
  return u < v ? `${u}\n${v}` : `${v}\n${u}`;
}

/** @param {Item} item */
export function itemName(item) {
  return `${item.length === 1 ? "vertex" : "edge"} ${item.join("–")}`;
}

/** @param {Sketch} sketch */
export function byName(sketch) {
  return new Map(sketch.vertices.map((vertex) => [vertex.name, vertex]));
}

/**
 * @param {Sketch} sketch
 * @param {Item} item
 */
export function contains(sketch, item) {
  const key = itemKey(item);
  return item.length === 1 ? byName(sketch).has(item[0]) : sketch.edges.some((edge) => itemKey(edge) === key);
}

/**
 * @param {Sketch} sketch
 * @param {string} name
 */
export function neighbours(sketch, name) {
  return sketch.edges.flatMap(([u, v]) => (u === name ? [v] : v === name ? [u] : []));
}

/**
 * A value of a sketch as an exact number. One that is not set counts as 0.
 * @param {string | null | undefined} text
 */
export function valueOf(text) {
  return parseFraction(text ?? "") ?? ratio(0);
}

/** @type {WeakMap<string[][], string>} A dragged value asks at every frame, and leaves the edges alone. */
const EDGES_AS_TEXT = new WeakMap();

/**
 * Equal for sketches of the same graph, whatever their values and layouts.
 * @param {Sketch} sketch
 */
export function shapeOf({ graph, big, vertices, edges }) {
  if (!EDGES_AS_TEXT.has(edges)) EDGES_AS_TEXT.set(edges, JSON.stringify(edges.map(itemKey).sort()));
  return big ? graph : JSON.stringify(vertices.map(({ name }) => name)) + EDGES_AS_TEXT.get(edges);
}

/**
 * Equal for sketches that must get the same verdict.
 * @param {Sketch} sketch
 */
export function meaningOf(sketch) {
  return shapeOf(sketch) + JSON.stringify(sketch.vertices.map((v) => [v.x, v.weight]));
}

/**
 * @param {Sketch} first
 * @param {Sketch} second
 */
export function looksTheSame(first, second) {
  return meaningOf(first) === meaningOf(second) && countMoved(first, second) === 0;
}

/**
 * @param {Sketch} before
 * @param {Sketch} after
 */
export function countMoved(before, after) {
  const old = byName(before);
  return after.vertices.filter(({ name, at }) => String(old.get(name)?.at ?? at) !== String(at)).length;
}

/**
 * The new vertex is last. It takes the x̄ that all others share; else 0, which violates nothing.
 * @param {Sketch} sketch
 * @param {number[]} at
 * @returns {Sketch}
 */
export function addVertex(sketch, at) {
  const taken = byName(sketch);
  let number = 1;
  while (taken.has(String(number))) number += 1;
  const values = new Set(sketch.vertices.map((vertex) => vertex.x));
  const x = values.size === 1 ? sketch.vertices[0].x : "0";
  return { ...sketch, vertices: [...sketch.vertices, { name: String(number), x, weight: "1", at }] };
}

/**
 * @param {Sketch} sketch
 * @param {string} name
 * @param {Partial<Vertex>} change
 * @returns {Sketch}
 */
export function changeVertex(sketch, name, change) {
  return { ...sketch, vertices: sketch.vertices.map((v) => (v.name === name ? { ...v, ...change } : v)) };
}

/**
 * @param {Sketch} sketch
 * @param {Item} edge
 * @returns {Sketch}
 */
export function addEdge(sketch, edge) {
  if (contains(sketch, edge)) throw new Refusal(`${edge[0]} and ${edge[1]} are already joined.`);
  return { ...sketch, edges: [...sketch.edges, edge] };
}

/**
 * @param {Sketch} sketch
 * @param {Item} item
 * @returns {Sketch}
 */
export function removeItem(sketch, item) {
  const key = itemKey(item);
  if (item.length === 2) return { ...sketch, edges: sketch.edges.filter((edge) => itemKey(edge) !== key) };
  const vertices = sketch.vertices.filter((vertex) => vertex.name !== item[0]);
  return { ...sketch, vertices, edges: sketch.edges.filter((edge) => !edge.includes(item[0])) };
}

/**
 * @param {Sketch} sketch
 * @param {Item} edge
 * @param {number[]} at
 */
export function subdivideEdge(sketch, edge, at) {
  const longer = addVertex(removeItem(sketch, edge), at);
  const middle = longer.vertices[sketch.vertices.length].name;
  return addEdge(addEdge(longer, [edge[0], middle]), [middle, edge[1]]);
}

/**
 * @param {string[][]} edges
 * @param {string} old
 * @param {string} name
 */
function redirected(edges, old, name) {
  return distinct(edges.map((edge) => edge.map((end) => (end === old ? name : end))));
}

/** @param {string[][]} edges */
function distinct(edges) {
  return [...new Map(edges.map((edge) => [itemKey(edge), edge])).values()];
}

/**
 * @param {Sketch} sketch
 * @param {string} merged
 * @param {string} kept  Keeps its name, place, x̄ and weight.
 * @returns {Sketch}
 */
export function identifyVertices(sketch, merged, kept) {
  if (contains(sketch, [merged, kept])) {
    throw new Refusal(`${merged} and ${kept} are adjacent, so identifying them would make a loop.`);
  }
  return { ...removeItem(sketch, [merged]), edges: redirected(sketch.edges, merged, kept) };
}

/** @param {string} typed */
export function tidyName(typed) {
  return typed.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim().normalize("NFC");
}

/**
 * @param {Sketch} sketch
 * @param {string} old
 * @param {string} name
 * @returns {Sketch}
 */
export function renameVertex(sketch, old, name) {
  if (!name) throw new Refusal(`A name cannot be empty, so vertex ${old} keeps its own.`);
  if (name.length > LONGEST_NAME) throw new Refusal(`A name has at most ${LONGEST_NAME} characters.`);
  if (name !== old && contains(sketch, [name])) throw new Refusal(`Another vertex is already named “${name}”.`);
  return { ...changeVertex(sketch, old, { name }), edges: redirected(sketch.edges, old, name) };
}

/** @param {string} typed */
export function requireNumber(typed) {
  const match = NUMBER.exec(typed);
  if (!match) throw new Refusal(`“${typed.slice(0, 30)}” is not a number; write one like 1/3, 0.4 or 0,4.`);
  if (Number(match.groups?.divisor) === 0) throw new Refusal(`“${typed}” divides by zero.`);
}

/**
 * @param {Sketch} sketch
 * @param {string | null} name  Null sets every vertex.
 * @param {"x" | "weight"} column
 * @param {string} typed
 * @returns {Sketch}
 */
export function setValue(sketch, name, column, typed) {
  const vertices = sketch.vertices.map((vertex) => ({
    ...vertex,
    // A point has a value everywhere.
    x: vertex.x ?? (column === "x" ? "0" : null),
    ...(name === null || vertex.name === name ? { [column]: typed } : {}),
  }));
  return { ...sketch, vertices };
}
