// @ts-check
// What the user's gestures and keys do to the drawing.
import { formatNumber } from "../../../drawing/browser/fractions.js";
import { theOutbox } from "../../browser/outbox.js";
import { Camera } from "./camera.js";
import { Forecast } from "./forecast.js";
import { Geometry, pointOn } from "./geometry.js";
import { TOOLS } from "./panels.js";
import { addEdge, addVertex, byName, changeVertex, contains, countMoved, identifyVertices } from "./sketch.js";
import { itemKey, itemName, looksTheSame, neighbours, Refusal, removeItem, renameVertex } from "./sketch.js";
import { requireNumber, setValue, subdivideEdge, tidyName, valueOf } from "./sketch.js";
import { Tracks } from "./tracks.js";
import { EditorView } from "./view.js";

/**
 * @typedef {import("./types.js").Sketch} Sketch
 * @typedef {import("./types.js").Item} Item
 * @typedef {import("./types.js").Column} Column
 * @typedef {import("./types.js").Data} Data
 */

export class Editor {
  /** @type {keyof TOOLS} */
  tool = "draw";
  /** @type {Item} */
  selected = [];
  /** @type {Item} */
  hovered = [];
  // The first of two vertices to join or identify.
  anchor = "";
  /** @type {number[] | null} */
  pointer = null;
  camera = new Camera();
  /** @type {Sketch | null} */
  #dragged = null;
  tracks = new Tracks();
  /** @type {{name: string, x: string} | null} A value that is being dragged. */
  sliding = null;
  // The vertex whose value was dragged last. Its track gives the verdict until the server has answered.
  #slid = "";
  /** @type {import("./types.js").Outline | null} A thumbnail's wheel, on show in place of the verdict's. */
  peeked = null;
  #askedEdge = "";
  /** @type {(edge: Item) => void} Has the server say which rows of a program cause an edge. */
  askAboutEdge = () => {};

  /** @param {Data} data */
  constructor(data) {
    this.forecast = new Forecast(data);
    this.data = data;
    this.verdict = this.forecast.verdict;
    this.geometry = new Geometry(this.sketch, this.camera);
    this.view = new EditorView(this);
    const outbox = theOutbox();
    outbox.listeners.add(() => this.view.element.isConnected && this.#follow(() => this.forecast.update()));
    outbox.unsentDrawing = () => this.forecast.unsent();
  }

  /** @returns {Sketch} */
  get sketch() {
    const sketch = this.#dragged ?? this.forecast.present;
    return this.sliding ? setValue(sketch, this.sliding.name, "x", this.sliding.x) : sketch;
  }

  get hasTracks() {
    return this.forecast.present.vertices.length <= this.data.most.tracked;
  }

  /** @param {Data} data */
  hear(data) {
    this.data = data;
    this.tracks.hear(data);
    this.#follow(() => this.forecast.hear(data));
  }

  /** @param {{kind: string} & Record<string, unknown>} request  A change of the open graph, or a question about it. */
  send(request) {
    theOutbox().add({ ...request, graph: this.sketch.graph });
  }

  /** @param {string} name  One of the verdict's buttons. */
  request(name) {
    this.send({ kind: "offer", name });
  }

  /** @param {string} name  One of the lists, or none to close the panel beside the lesson. */
  showList(name) {
    this.peeked = null;
    if (name !== this.forecast.panel) theOutbox().add({ kind: "panel", name });
  }

  /** @param {Editor["peeked"]} outline */
  peek(outline) {
    this.peeked = outline;
    this.view.redraw();
  }

  /**
   * The view follows another graph or layout, and stays put for anything less.
   * @param {() => void} update
   */
  #follow(update) {
    const before = this.forecast.present;
    update();
    const { present } = this.forecast;
    const isSame = looksTheSame(before, present);
    if (!isSame) {
      this.#dragged = null;
      this.view.say("");
    }
    // After a reload the same drawing comes back under its old id.
    const isAnother = !isSame && present.graph !== before.graph;
    if (isAnother) Object.assign(this, { selected: [], anchor: "", tool: "draw", sliding: null });
    if (isAnother || countMoved(before, present) > 1 || (before.big && !present.big)) this.view.fit();
    this.refresh();
  }

  refresh() {
    const { sketch, data } = this;
    if (this.selected.length && !contains(sketch, this.selected)) this.selected = [];
    if (!contains(sketch, [this.anchor])) this.anchor = "";
    this.verdict = this.tracks.verdictOn(sketch, this.sliding ? null : this.forecast.verdict, this.#slid, data.readings);
    this.view.update();
    if (data.program && this.selected.length === 2 && this.#askedEdge !== itemKey(this.selected)) {
      this.#askedEdge = itemKey(this.selected);
      this.askAboutEdge(this.selected);
    } else if (!this.selected.length) this.#askedEdge = "";
  }

  /**
   * Make an edit and announce it; false if it is refused.
   * @param {(sketch: Sketch) => Sketch} change
   * @param {(sketch: Sketch) => string} describe  What was done, without a full stop. A second line gives advice.
   */
  #edit(change, describe) {
    const { forecast, data } = this;
    this.#dragged = null;
    this.anchor = "";
    try {
      const sketch = change(forecast.present);
      if (sketch.vertices.length > data.most.vertices || sketch.edges.length > data.most.edges) {
        throw new Refusal(`The canvas holds at most ${data.most.vertices} vertices and ${data.most.edges} edges.`);
      }
      const [done, advice = ""] = describe(sketch).split("\n");
      if (!looksTheSame(sketch, forecast.present)) forecast.commit(sketch, done);
      this.view.say(`${done}. ${advice}`.trim());
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.view.say(error.message, true);
      return false;
    } finally {
      this.refresh();
    }
  }

  /**
   * A click, a tap or Enter.
   * @param {Item} item
   * @param {number[]} pixel
   */
  activate(item, pixel) {
    const { tool, anchor } = this;
    const name = item.length === 1 ? item[0] : "";
    if (tool === "delete" && item.length) return this.#remove(item);
    if (tool === "subdivide" && item.length === 2) return this.#subdivide(item, pixel);
    if (name && anchor && name !== anchor && (tool === "identify" || !contains(this.sketch, [anchor, name]))) {
      return this.link(anchor, name);
    }
    if (tool === "draw" && !item.length && !anchor) return this.#add(pixel);
    if (tool === "subdivide" || !item.length || (name && name === anchor)) return this.use(tool, true);
    this.anchor = name;
    this.visit(item, false);
  }

  activateSelected() {
    const arc = this.geometry.arcs.get(itemKey(this.selected));
    if (this.selected.length) this.activate(this.selected, arc ? pointOn(arc, 0.5) : []);
    else this.view.say("Choose a vertex with the arrow keys first, or add one with N.");
  }

  /**
   * Select an item and describe it.
   * @param {Item} item
   */
  visit(item, reveal = true) {
    const { sketch, anchor } = this;
    const vertex = byName(sketch).get(item[item.length - 1]);
    if (!vertex) return;
    this.selected = item;
    if (reveal) this.camera.reveal(vertex.at);
    const joined = neighbours(sketch, vertex.name);
    const others = joined.length > 8 ? `${joined.length} others` : joined.join(", ") || "nothing";
    const verb = this.tool === "identify" ? "merge it into" : "join it to";
    if (item.length === 2) this.view.say(`Edge ${item.join("–")} is selected: Subdivide or Delete it.`);
    else if (anchor === vertex.name) this.view.say(`Vertex ${anchor} is selected. Choose another to ${verb}.`);
    else this.view.say(`Vertex ${vertex.name}, x̄ ${vertex.x === null ? "not set" : formatNumber(valueOf(vertex.x))}, joined to ${others}.`);
    this.refresh();
  }

  /**
   * Apply a tool to the selection if that suits it; otherwise make it the tool for what follows.
   * @param {keyof TOOLS} tool
   */
  use(tool, afresh = false) {
    const item = afresh ? [] : this.selected;
    const arc = item.length === 2 && this.geometry.arcs.get(itemKey(item));
    if (tool === "delete" && item.length) return this.#remove(item);
    if (tool === "subdivide" && arc) return this.#subdivide(item, pointOn(arc, 0.5));
    this.tool = tool;
    this.anchor = tool === "identify" && item.length === 1 ? item[0] : "";
    if (this.anchor) return this.visit(item, false);
    this.selected = [];
    this.view.say(tool === "draw" ? "" : TOOLS[tool].hint);
    this.refresh();
  }

  /** @param {number[]} pixel */
  #add(pixel) {
    this.selected = [];
    const next = (/** @type {Sketch} */ sketch) => (sketch.vertices.length === 2 ? "\nDrag one vertex onto another to join them." : "");
    return this.#edit((s) => addVertex(s, this.camera.toWorld(pixel)), (s) => `Added vertex ${s.vertices.at(-1)?.name}${next(s)}`);
  }

  addByKey() {
    if (!this.#add(this.geometry.freeSpot())) return;
    this.selected = this.sketch.vertices.slice(-1).map((vertex) => vertex.name);
    this.view.say(`Added vertex ${this.selected[0]}.`);
    this.refresh();
  }

  /**
   * Join two vertices, or identify them. Identifying is done once, and Draw comes back.
   * @param {string} from
   * @param {string} to
   */
  link(from, to) {
    const identifying = this.tool === "identify";
    // The keyboard goes on from where it stands.
    this.selected = this.selected[0] === to ? [to] : [];
    if (!identifying) return this.#edit((s) => addEdge(s, [from, to]), () => `Joined ${from} and ${to}`);
    if (!contains(this.sketch, [from, to])) this.tool = "draw";
    return this.#edit((s) => identifyVertices(s, from, to), () => `Identified ${from} with ${to}, which keeps its name and values`);
  }

  /**
   * @param {Item} edge
   * @param {number[]} pixel
   */
  #subdivide(edge, pixel) {
    this.selected = this.selected.length === 2 ? [edge[0]] : [];
    const at = this.camera.toWorld(pixel);
    this.#edit((s) => subdivideEdge(s, edge, at), (s) => `Subdivided ${itemName(edge)} by vertex ${s.vertices.at(-1)?.name}`);
  }

  /** @param {Item} item */
  #remove(item) {
    this.#edit((sketch) => removeItem(sketch, item), () => `Deleted ${itemName(item)}`);
  }

  removeSelected() {
    if (this.selected.length) this.#remove(this.selected);
    else this.view.say("Select a vertex or an edge to delete first.");
  }

  /**
   * @param {string | null} name  Null stands for all vertices.
   * @param {Column} column
   * @param {string} typed
   */
  enter(name, column, typed) {
    const text = tidyName(typed);
    if (column !== "name") {
      const what = `${column === "x" ? "x̄" : "the weight"} ${name === null ? "of all vertices" : `of vertex ${name}`}`;
      const label = `Set ${what} to ${text}`;
      const set = (/** @type {Sketch} */ sketch) => {
        requireNumber(text);
        if (sketch.big) theOutbox().add({ kind: "values", graph: sketch.graph, label, column, values: [], rest: text });
        return setValue(sketch, name, column, text);
      };
      return this.#edit(set, () => label);
    }
    const selected = this.selected.map((end) => (end === name ? text : end));
    if (!this.#edit((sketch) => renameVertex(sketch, name ?? "", text), () => `Renamed ${name} to ${text}`)) return false;
    this.selected = selected;
    this.refresh();
    return true;
  }

  /** @param {Column} column */
  type(column) {
    if (this.selected.length !== 1) return this.view.say("Select a vertex first.");
    this.anchor = "";
    this.showList("values");
    this.view.redraw();
    this.view.lists.table.focus(this.selected[0], column);
  }

  /**
   * Show a value that is being dragged. Nothing is sent until `letGo`.
   * @param {string} name
   * @param {string} x
   */
  slide(name, x) {
    [this.sliding, this.#slid, this.selected, this.anchor] = [{ name, x }, name, [name], ""];
    this.view.say("");
    this.refresh();
  }

  /** @param {boolean} isKept */
  letGo(isKept) {
    const { sliding } = this;
    this.sliding = null;
    if (!sliding || !isKept) return this.refresh();
    const label = `Set x̄ of vertex ${sliding.name} to ${formatNumber(valueOf(sliding.x))}`;
    this.#edit((sketch) => setValue(sketch, sliding.name, "x", sliding.x), () => label);
  }

  /**
   * @param {string} name
   * @param {number[]} shift  In pixels.
   */
  shifted(name, shift) {
    const { present } = this.forecast;
    const pixel = this.camera.toScreen(byName(present).get(name)?.at ?? [0, 0]);
    return changeVertex(present, name, { at: this.camera.toWorld(pixel.map((value, axis) => value + shift[axis])) });
  }

  /** @param {Sketch | null} sketch  A move that is not yet made. */
  preview(sketch) {
    this.#dragged = sketch;
    this.view.redraw();
  }

  /** @param {string} name */
  drop(name) {
    const moved = this.sketch;
    this.#edit(() => moved, () => `Moved vertex ${name}`);
  }

  clear() {
    if (this.sketch.big || this.sketch.vertices.length) this.forecast.startAfresh();
    this.view.say("A new drawing. Undo brings back the last one.");
    this.view.surface.focus({ preventScroll: true });
  }
}
