// @ts-check
// The table in which names and values are typed, and values are dragged.
import { html } from "../../../drawing/browser/dom.js";
import { typeset } from "../../../drawing/browser/typeset.js";
import { ValueSlider, ZONES } from "./slider.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./types.js").Column} Column
 */

/** @type {Column[]} */
const COLUMNS = ["name", "x", "weight"];
const SPOKEN = { name: "Name", x: "x̄", weight: "Weight" };

class Field {
  input = html("input", { class: "field", type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  /** @type {string | null} */
  #owner = null;
  #value = "";
  /** Neither typed in nor clicked since the focus came or Enter was pressed. */
  #fresh = true;

  /**
   * @param {Editor} editor
   * @param {Column} column
   * @param {(key: string) => void} leave  Called after Enter, Escape or an arrow up or down.
   */
  constructor(editor, column, leave) {
    const { input } = this;
    this.column = column;
    const commit = () => {
      if (!input.hasAttribute("data-typed")) return true;
      const accepted = editor.enter(this.#owner, column, input.value);
      if (accepted) this.#reset();
      else input.ariaInvalid = "true";
      return accepted;
    };
    input.addEventListener("input", () => {
      input.setAttribute("data-typed", "");
      this.#fresh = false;
    });
    input.addEventListener("focus", () => input.select());
    // The first click selects the whole value, also where Enter has moved the focus already.
    input.addEventListener("mousedown", (event) => {
      if (!this.#fresh || event.button !== 0) return;
      event.preventDefault();
      input.focus();
      input.select();
      this.#fresh = false;
    });
    input.addEventListener("blur", () => {
      this.#fresh = true;
      if (!commit()) this.#reset();
    });
    input.addEventListener("keydown", (event) => {
      if (event.isComposing || !["Enter", "Escape", "ArrowUp", "ArrowDown"].includes(event.key)) return;
      event.preventDefault();
      if (event.key === "Escape") this.#reset();
      if (!commit()) return;
      this.#fresh = true;
      input.select();
      leave(event.key);
    });
  }

  #reset() {
    this.input.removeAttribute("data-typed");
    this.input.ariaInvalid = null;
    if (this.input.value === this.#value) return;
    this.input.value = this.#value;
    if (this.input.matches(":focus")) this.input.select();
  }

  /**
   * Text that is being typed stays, whatever the server answers meanwhile.
   * @param {string | null} owner  A vertex, or null for all of them.
   * @param {string | null} value
   * @param {string} label
   */
  show(owner, value, label) {
    const typing = owner === this.#owner && this.input.hasAttribute("data-typed");
    [this.#owner, this.#value] = [owner, value ?? ""];
    if (this.input.ariaLabel !== label) this.input.ariaLabel = label;
    if (!typing) this.#reset();
  }
}

/**
 * @param {Column} column
 * @param {(Node | string)[]} content
 */
function cellIn(column, ...content) {
  return html("td", { class: `${column}-column` }, ...content);
}

export class ValueTable {
  /** @type {{fields: Field[], slider: ValueSlider, label: HTMLElement, element: HTMLElement}[]} */
  #rows = [];
  #body = html("tbody");
  /** Whether the focus came from the canvas, to which Enter then leads back. */
  #cameFromCanvas = false;
  #revealed = "";

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.all = COLUMNS.slice(1).map((column) => new Field(editor, column, () => {}));
    for (const { input } of this.all) input.placeholder = "set";
    const title = (/** @type {string} */ name, /** @type {(Node | string)[]} */ ...words) => html("th", { scope: "col", class: `${name}-column` }, ...words);
    const x = () => typeset(["ox"]);
    const titles = [title("name", "Name"), title("slider", "Drag ", ...x(), " from 0 to 1"), title("x", ...x()), title("weight", "Weight")];
    const all = [html("th", { scope: "row", colspan: 2 }, "All vertices"), ...this.all.map(({ column, input }) => cellIn(column, input))];
    const parts = [html("thead", {}, html("tr", {}, ...titles), html("tr", {}, ...all)), this.#body];
    this.scroller = html("div", { class: "rows" }, html("table", { "aria-label": "Values" }, ...parts));
    const zones = Object.entries(ZONES).map(([kind, meaning]) => html("li", {}, html("span", { class: `zone ${kind}` }), meaning));
    this.key = html("ul", { class: "legend", "aria-label": "What a slider's track shows" }, ...zones);
    this.element = html("div", { class: "values" }, this.scroller, this.key);
    this.element.addEventListener("focusout", () => (this.#cameFromCanvas = false));
  }

  #addRow() {
    const { editor } = this;
    const index = this.#rows.length;
    const fields = COLUMNS.map((column, place) => {
      const leave = (/** @type {string} */ key) => {
        if (this.#cameFromCanvas && !key.startsWith("Arrow")) editor.view.surface.focus({ preventScroll: true });
        else if (key !== "Escape") this.#rows[index + (key === "ArrowUp" ? -1 : 1)]?.fields[place].input.focus();
      };
      return new Field(editor, column, leave);
    });
    const [name, ...numbers] = fields.map(({ column, input }) => cellIn(column, input));
    const [slider, label] = [new ValueSlider(editor), html("span", { class: "label" })];
    name.replaceChildren(html("div", {}, label, fields[0].input));
    const element = html("tr", {}, name, html("td", {}, slider.element), ...numbers);
    element.addEventListener("pointerenter", () => editor.view.point(null, [editor.sketch.vertices[index].name]));
    element.addEventListener("pointerleave", () => editor.view.point(null, []));
    this.#rows.push({ fields, slider, label, element });
    this.#body.append(element);
  }

  update() {
    const { sketch, selected, tracks, hasTracks } = this.editor;
    const { vertices } = sketch;
    const labels = new Map(this.editor.data.labels);
    this.key.hidden = sketch.big || !hasTracks;
    while (this.#rows.length < vertices.length) this.#addRow();
    for (const { element } of this.#rows.splice(vertices.length)) element.remove();
    vertices.forEach((vertex, index) => {
      const { fields, slider, label, element } = this.#rows[index];
      // The picture's label stands here too, unless it is simply how the name begins.
      const short = labels.get(vertex.name) ?? "";
      const shown = vertex.name.startsWith(short) ? "" : short;
      if (label.textContent !== shown) label.textContent = shown;
      if (fields[0].input.title !== vertex.name) fields[0].input.title = vertex.name;
      for (const field of fields) field.show(vertex.name, vertex[field.column], `${SPOKEN[field.column]} of vertex ${vertex.name}`);
      slider.show(vertex, hasTracks ? tracks.of(sketch, vertex.name) : null);
      element.classList.toggle("current", selected.includes(vertex.name));
    });
    for (const field of this.all) {
      const values = new Set(vertices.map((vertex) => vertex[field.column]));
      field.show(null, values.size === 1 ? [...values][0] : "", `${SPOKEN[field.column]} of all vertices`);
    }
    this.#reveal(selected.length === 1 ? selected[0] : "");
  }

  /** @param {string} name */
  #rowOf(name) {
    return this.#rows[this.editor.sketch.vertices.findIndex((vertex) => vertex.name === name)];
  }

  /**
   * Scroll the table, and not the page, to a vertex that was selected on the canvas.
   * @param {string} name
   */
  #reveal(name) {
    const row = name !== this.#revealed && !this.element.matches(":focus-within") && this.#rowOf(name)?.element;
    this.#revealed = name;
    if (row) this.scroller.scrollTop = row.offsetTop - this.scroller.clientHeight / 2;
  }

  /**
   * @param {string} name
   * @param {Column} column
   */
  focus(name, column) {
    const { input } = this.#rowOf(name).fields[COLUMNS.indexOf(column)];
    input.focus();
    this.#cameFromCanvas = true;
  }
}
