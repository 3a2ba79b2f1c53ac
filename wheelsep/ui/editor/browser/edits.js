// @ts-check
// The difference between two sketches, which is what the server gets. `work/sketch.py` applies it there.
import { byName, itemKey } from "./sketch.js";

/**
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Vertex} Vertex
 * @typedef {{renamed: string[][], removed: string[], vertices: (Partial<Vertex> & {name: string})[],
 *   parted: string[][], joined: string[][]}} Edit
 */

/**
 * @param {Sketch} sketch
 * @param {string[][]} renamed
 * @returns {Sketch}
 */
function withNames(sketch, renamed) {
  const names = new Map(renamed.map(([old, name]) => [old, name]));
  const now = (/** @type {string} */ name) => names.get(name) ?? name;
  return { ...sketch, vertices: sketch.vertices.map((v) => ({ ...v, name: now(v.name) })), edges: sketch.edges.map((edge) => edge.map(now)) };
}

/**
 * @param {string[][]} edges
 * @param {string[][]} others
 */
function edgesWithout(edges, others) {
  const keys = new Set(others.map(itemKey));
  return edges.filter((edge) => !keys.has(itemKey(edge)));
}

/**
 * Only renaming changes a name and leaves the number of vertices.
 * @param {Sketch} before
 * @param {Sketch} after
 * @returns {Edit}
 */
export function editBetween(before, after) {
  const pairs = before.vertices.length === after.vertices.length ? before.vertices.map(({ name }, index) => [name, after.vertices[index].name]) : [];
  const renamed = pairs.filter(([old, name]) => old !== name);
  const base = withNames(before, renamed);
  const [old, kept] = [base, after].map(byName);
  const vertices = after.vertices.flatMap((vertex) => {
    const was = old.get(vertex.name);
    const changed = Object.entries(vertex).filter(([field, value]) => !was || String(was[/** @type {keyof Vertex} */ (field)]) !== String(value));
    return changed.length ? [{ ...Object.fromEntries(changed), name: vertex.name }] : [];
  });
  const removed = [...old.keys()].filter((name) => !kept.has(name));
  return { renamed, removed, vertices, parted: edgesWithout(base.edges, after.edges), joined: edgesWithout(after.edges, base.edges) };
}

/**
 * @param {Sketch} sketch
 * @param {Edit} edit
 * @returns {Sketch}
 */
export function withEdit(sketch, { renamed, removed, vertices, parted, joined }) {
  const base = withNames(sketch, renamed);
  const all = byName(base);
  for (const name of removed) all.delete(name);
  for (const change of vertices) {
    const vertex = { ...all.get(change.name), ...change };
    if (vertex.at && vertex.weight && vertex.x !== undefined) all.set(change.name, /** @type {Vertex} */ (vertex));
  }
  const edges = [...edgesWithout(base.edges, [...parted, ...joined]), ...joined].filter((edge) => edge.every((end) => all.has(end)));
  return { ...sketch, vertices: [...all.values()], edges };
}
