// @ts-check
// What `canvas.py` sends; `work/sketch.py`, `verdict.py`, `tracks.py` and `cards.py` explain the fields.

/**
 * @typedef {import("../../../drawing/browser/types.js").Line} Line
 * @typedef {{name: string, x: string | null, weight: string, at: number[]}} Vertex
 * @typedef {{graph: string, big: boolean, vertices: Vertex[], edges: string[][]}} Sketch
 * @typedef {"name" | "x" | "weight"} Column
 * @typedef {string[]} Item  One name for a vertex, two for an edge, none for the empty canvas.
 * @typedef {{nodes: string[][], edges: string[][]}} Outline  Vertices and edges, each followed by its role.
 * @typedef {{formula: Line, terms: [string, number][] | null, rhs: number}} Inequality
 * @typedef {Outline & {kind: string, headline: Line, lines: Line[], inequality: Inequality | null, reading: Line,
 *   afterwards: Line, offers: string[], legend: import("../../../drawing/browser/types.js").Key[]}} Verdict
 * @typedef {{label: string, hint: string, request: {kind: string, values?: [string, string | null][]}}} RequestButton
 * @typedef {{title: string, formula: Line, detail: string, thumbnail: Outline & {places: [string, number[]][] | null},
 *   buttons: RequestButton[]}} Card
 * @typedef {{lead: string, cards: Card[], advice: string, buttons: RequestButton[]}} Listing
 * @typedef {{sketch: Sketch, timeline: import("../../browser/types.js").Timeline, applied: string,
 *   verdict: Verdict | null, tracks: {stretches: [string, number][][], verdicts: Verdict[]} | null,
 *   labels: [string, string][], points: Listing, cuts: Listing | null, panel: string, isBesideLesson: boolean,
 *   offers: Record<string, string>, readings: Record<string, Line>, program: boolean,
 *   causes: {edge: Item, lines: string[]} | null, most: {vertices: number, edges: number, tracked: number},
 *   styles: import("../../../drawing/browser/types.js").Styles}} Data
 */

export {};
