// @ts-check
// What a tab and its session tell each other. `work/messages.py` explains the conversation.

/**
 * @typedef {{id: string, label: string, graph: string, source: string, wheel: string, title: string,
 *   description: string, vertices: number, edges: number, file: string}} State
 *   `file` is the packed instance, and is empty for one that is too big.
 * @typedef {{past: string[], present: string, future: string[]}} Timeline
 * @typedef {Timeline & {session: string, restored: boolean, applied: string, setAside: string[],
 *   shelved: string[], states: State[], choices: object, path: string, paths: string[], address: string,
 *   screen: string, showsInstance: boolean, wanted: string,
 *   news: {id: string, text: string, isProblem: boolean} | null}} Report
 * @typedef {{id: string, kind: string, graph?: string, [field: string]: any}} WorkRequest
 * @typedef {{others: string[][], gone: string[], names: string[][]}} Listing
 *
 * @typedef {{kind: "graph", title: string, description: string, named: boolean, vertices: number,
 *   edges: number, file: string, stamp: string, saved: number}} GraphEntry
 *   `stamp` changes with the instance. The title and description of a `named` entry are the user's.
 * @typedef {{kind: "marks", title: string, address: string, moves: string[], saved: number}} MarksEntry
 * @typedef {{kind: "damaged" | "newer", raw: string, saved: number}} UnreadableEntry
 * @typedef {GraphEntry | MarksEntry | UnreadableEntry} Entry
 * @typedef {"full" | "blocked" | "big"} Trouble
 */

export {};
