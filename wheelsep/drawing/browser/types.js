// @ts-check
// The lesson as `payload.py` writes it.

/**
 * @typedef {string[]} Line  Runs, each led by a letter that gives its kind.
 * @typedef {{fill: string, ink: string}} Paint
 * @typedef {{type: "node", id: string, x: number, y: number, label: string, role: string,
 *   radius: number, paint: Paint | null, level?: number | null, tags: string[], tip: Line, pick: string, offered: boolean}} NodeMark
 * @typedef {{type: "edge", id: string, tail: string, head: string, role: string, arrow: boolean,
 *   bend: number, over: boolean, tags: string[], tip: Line, pick: string}} EdgeMark
 * @typedef {{type: "label", id: string, x: number, y: number, text: Line, size: number,
 *   colour: string, anchor: string}} LabelMark
 * @typedef {{type: "region", id: string, corners: number[][], role: string, tags: string[],
 *   tip: Line, pick: string}} RegionMark
 * @typedef {NodeMark | EdgeMark | LabelMark | RegionMark} Mark
 * @typedef {NodeMark | EdgeMark | RegionMark} Target  A mark that can be pointed at.
 * @typedef {{handle: string, spots: {x: number, y: number, pick: string}[]}} Pad
 *
 * @typedef {{type: "picture", id: string, title: Line, width: number, height: number,
 *   backdrop: number, latent: number, marks: number[], pad: number | null}} Picture
 * @typedef {{type: "table", title: Line, header: Line[], rows: Line[][],
 *   highlight: number[]}} Table
 * @typedef {{type: "note", title: Line, kind: string, lines: Line[], highlight: number[]}} Note
 * @typedef {{type: "meter", title: Line, value: number, limit: number, below: boolean,
 *   valueText: Line, limitText: Line}} Meter
 * @typedef {{type: "buttons", title: Line, stacked: boolean,
 *   buttons: {label: Line, pick: string, pressed: boolean}[]}} Buttons
 * @typedef {{type: "slider", title: Line, picks: string[], at: number, reading: Line}} Slider
 * @typedef {Picture | Table | Note | Meter | Buttons | Slider} Block
 *
 * @typedef {{kind: string, role: string, meaning: Line, paint: Paint | null, level: number | null}} Key
 * @typedef {{columns: {width: number, atTop: boolean, blocks: number[]}[], legend: number, noMove: Line}} Scene
 * @typedef {{node: string, label: Line, correct: boolean, reason: Line}} Choice
 * @typedef {{prompt: Line, reason: Line, choices: Choice[], value: string | null,
 *   tolerance: string, scene: Scene | null}} Question
 * @typedef {{sentence: Line, scene: Scene, outcome: string}} Situation
 * @typedef {{start: string, situations: Record<string, Situation>, sharedAs: string}} HandsOn
 * @typedef {{words: string[], symbol: string, definition: Line}} Term
 * @typedef {{sentence: Line, source: string, scene: Scene, alternative: Scene | null,
 *   question: Question | null, pickHint: string, name: string, number: number, detail: number, label: string,
 *   line: number | null, handsOn: HandsOn | null, links: {label: string, address: string}[]}} Step
 * @typedef {{name: string, title: Line, switch: string[] | null, pending: boolean, steps: Step[]}} Stage
 * @typedef {{stage: number, numbered: number[], played: number[]}} OldStage  Indices; see `old_numbers.py`.
 *
 * @typedef {Paint & {stroke: string, shape: string, stroke_width: number,
 *   dash: number[], liquid: string}} NodeStyle
 * @typedef {Paint & {liquid: string, wall: string}} Vessel  The colours of a node with a level.
 * @typedef {{stroke: string, width: number, dash: number[], opacity: number}} EdgeStyle
 * @typedef {{nodes: Record<string, NodeStyle>, vessels: Record<string, Vessel>, edges: Record<string, EdgeStyle>,
 *   regions: Record<string, string>, regionOpacity: Record<string, number>}} Styles
 * @typedef {{title: string, stages: Stage[], oldNumbers: OldStage[], styles: Styles, marks: Mark[],
 *   backdrops: number[][], latents: EdgeMark[][], blocks: Block[], legends: Key[][], pads: Pad[], algorithm: Line[],
 *   terms: Term[], citations: Record<string, string>}} Lesson
 *
 * @typedef {string | {stage: number, step: number}} Place  The name of a step or a stage, or the numbers of an old link.
 */

export {};
