// @ts-check
// The editor on the screen: its parts put together, and the changes of view that edit nothing.
import { html } from "../../../drawing/browser/dom.js";
import { Board } from "./board.js";
import { Geometry } from "./geometry.js";
import { Gestures } from "./gestures.js";
import { listenToKeys } from "./keyboard.js";
import { Lists } from "./lists.js";
import { gestureHelp, keyHelp, Toolbar, VerdictPanel } from "./panels.js";
import { itemName } from "./sketch.js";

export class EditorView {
  board = new Board();
  keys = keyHelp();
  #hint = html("p", { class: "hint", role: "status" });
  #notice = html("p", { class: "notice" });

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.toolbar = new Toolbar(editor);
    this.panel = new VerdictPanel(editor);
    this.lists = new Lists(editor);
    const access = { tabindex: 0, role: "application", "aria-label": "Graph canvas", "aria-describedby": "keys" };
    this.surface = html("div", { class: "surface", ...access }, this.board.element);
    const canvas = html("div", { class: "canvas" }, this.surface, this.#notice, this.#hint, this.panel.legend, this.keys);
    const strip = html("div", { class: "strip" }, gestureHelp());
    const main = html("div", { class: "main" }, this.toolbar.element, canvas, strip);
    const side = html("div", { class: "side" }, this.panel.element, this.panel.causes, this.lists.element);
    this.element = html("div", { class: "player editor" }, main, side);
    new Gestures(editor, this.surface);
    listenToKeys(editor, this.surface);
    new ResizeObserver(() => this.measure()).observe(this.surface);
  }

  update() {
    const { sketch, data, forecast } = this.editor;
    const most = `${data.most.vertices} vertices and ${data.most.edges.toLocaleString("en")} edges`;
    const invitation = sketch.vertices.length ? "" : "Click anywhere to add a vertex, or press N.";
    this.element.classList.toggle("big", sketch.big);
    this.element.dataset.settled = String(forecast.settled);
    this.element.classList.toggle("beside", data.isBesideLesson);
    this.surface.inert = data.isBesideLesson;
    // The page's sheet pales the lesson while it is about other values than the panel.
    document.body.toggleAttribute("data-lesson-behind", data.isBesideLesson && Boolean(this.editor.sliding || !forecast.verdict));
    const tables = data.isBesideLesson ? "the Editor's tables" : "the tables below";
    this.#notice.textContent = sketch.big ? `This graph is in ${tables}, since the canvas holds at most ${most}.` : invitation;
    for (const part of [this.toolbar, this.lists, this.panel]) part.update();
    this.redraw();
  }

  redraw() {
    const { editor } = this;
    editor.geometry = new Geometry(editor.sketch, editor.camera);
    this.board.draw(editor);
  }

  /**
   * Show a message over the canvas; screen readers speak it.
   * @param {string} message
   */
  say(message, problem = false) {
    this.#hint.textContent = message;
    this.#hint.classList.toggle("problem", problem);
  }

  measure() {
    const { camera } = this.editor;
    const size = [this.surface.clientWidth, this.surface.clientHeight];
    if (!size[0] || String(size) === String(camera.size)) return;
    // A scrollbar or a phone's keyboard changes the size a little, or in height alone.
    const refit = Math.abs(size[0] - camera.size[0]) > 40;
    camera.size = size;
    this.panel.fit();
    if (refit) this.fit();
    else this.redraw();
  }

  /**
   * @param {number[] | null} pixel
   * @param {import("./types.js").Item} item  What lies under the pointer.
   */
  point(pixel, item) {
    const { editor } = this;
    [editor.pointer, editor.hovered] = [pixel, item];
    this.surface.dataset.over = ["nothing", "vertex", "edge"][item.length];
    this.surface.title = item.length ? itemName(item) : "";
    this.board.highlight(editor);
  }

  /**
   * @param {number} factor
   * @param {number[]} [fixed]
   */
  zoom(factor, fixed) {
    this.editor.camera.zoom(factor, fixed);
    this.redraw();
  }

  fit() {
    this.editor.camera.fit(this.editor.sketch.vertices.map((vertex) => vertex.at));
    this.redraw();
  }
}
