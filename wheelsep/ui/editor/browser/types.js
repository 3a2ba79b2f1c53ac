// @ts-check
// What `canvas.py` sends; `work/sketch.py` explains the fields.

/**
 * @typedef {import("../../../drawing/browser/types.js").Line} Line
 * @typedef {{name: string, x: string | null, weight: string, at: number[]}} Vertex
 * @typedef {{graph: string, big: boolean, vertices: Vertex[], edges: string[][]}} Sketch
 * @typedef {"name" | "x" | "weight"} Column
 * @typedef {string[]} Item  One name for a vertex, two for an edge, none for the empty canvas.
 * @typedef {{kind: string, headline: Line, lines: Line[], formula: Line | null, offers: string[],
 *   nodes: string[][], edges: string[][],
 *   legend: import("../../../drawing/browser/types.js").Key[]}} Verdict
 * @typedef {{sketch: Sketch, timeline: import("../../browser/types.js").Timeline, applied: string,
 *   verdict: Verdict | null, remark: string,
 *   offers: Record<string, string>, shortForms: [string, string][], program: boolean,
 *   causes: {edge: Item, lines: string[]} | null, most: {vertices: number, edges: number},
 *   styles: import("../../../drawing/browser/types.js").Styles}} Data
 */

export {};
