// @ts-check
// The toolbar and the verdict. They show the editor's state and hold none of their own.
import { button, html } from "../../../drawing/browser/dom.js";
import { swatch } from "../../../drawing/browser/marks.js";
import { plain, typeset } from "../../../drawing/browser/typeset.js";
import { KEY_HELP } from "./keyboard.js";
import { requestButton } from "./lists.js";
import { itemKey } from "./sketch.js";

/** @typedef {import("./editor.js").Editor} Editor */

export const TOOLS = {
  draw: { label: "Draw", hint: "Add, move and join vertices." },
  subdivide: { label: "Subdivide", hint: "Choose an edge to put a new vertex on it." },
  identify: { label: "Identify", hint: "Choose two nonadjacent vertices to make them one." },
  delete: { label: "Delete", hint: "Choose a vertex or an edge to delete it." },
};

const GESTURES = [
  ["Click", "to add a vertex or select one"],
  ["Drag", "a vertex to move it, onto another to join them"],
  ["Drag", "the background to pan"],
  ["Scroll", "to zoom"],
];

export function gestureHelp() {
  const parts = GESTURES.map(([verb, rest]) => html("span", {}, html("strong", {}, verb), ` ${rest}. `));
  return html("p", { class: "gestures" }, ...parts);
}

export function keyHelp() {
  const entries = KEY_HELP.flatMap(([keys, what]) => [html("dt", {}, keys), html("dd", {}, `${what}. `)]);
  return html("dl", { id: "keys", class: "keys", hidden: "" }, ...entries);
}

export class Toolbar {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.tools = Object.entries(TOOLS).map(([name, { label, hint }]) => {
      const element = button(label, () => editor.use(/** @type {keyof TOOLS} */ (name)));
      Object.assign(element, { title: hint, name });
      return element;
    });
    this.keys = button("Keys", () => {
      this.keys.ariaExpanded = String(!editor.view.keys.toggleAttribute("hidden"));
    });
    this.keys.ariaExpanded = "false";
    const zooms = [button("Zoom out", () => editor.view.zoom(0.8), "−"), button("Zoom in", () => editor.view.zoom(1.25), "+")];
    this.element = html(
      "div",
      { class: "toolbar", role: "group", "aria-label": "Tools" },
      button("New drawing", () => editor.clear()),
      html("span", { class: "drawing" }, ...this.tools),
      html("span", { class: "drawing" }, ...zooms, button("Fit", () => editor.view.fit()), this.keys),
    );
  }

  update() {
    const { tool } = this.editor;
    for (const element of this.tools) element.ariaPressed = String(element.name === tool);
  }
}

export class VerdictPanel {
  #headline = html("h2");
  #details = html("div", { class: "details", tabindex: 0, role: "group", "aria-label": "Details" });
  #offers = html("div", { class: "offers" });
  #spoken = html("p", { class: "unseen", role: "status" });
  #shown = "";
  #shownKeys = "";
  legend = html("ul", { class: "legend", "aria-label": "Legend" });
  causes = html("div", { class: "card causes", role: "status", tabindex: 0 });

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.open = button("Open in the walkthrough", () => editor.request("walkthrough"));
    const parts = [this.#headline, this.#details, this.#offers, this.open, this.#spoken];
    this.element = html("section", { class: "card verdict", "aria-label": "Verdict", tabindex: -1 }, ...parts);
  }

  update() {
    const { editor } = this;
    const { verdict, data, sketch, forecast, sliding } = editor;
    this.#showCauses();
    const isEmpty = !sketch.big && !sketch.vertices.length;
    this.open.hidden = isEmpty || data.isBesideLesson;
    // Where no wheel is in view, the gallery knows whether another point has one.
    const advice = verdict?.kind === "clean" && !verdict.inequality && forecast.panel !== "points" ? forecast.points : null;
    const waiting = sliding && !editor.hasTracks ? "tLet go to check this point" : "tChecking…";
    const shown = JSON.stringify([verdict ?? waiting, advice?.advice, advice?.buttons, isEmpty, forecast.panel]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    // An offer goes when it is taken, and the keyboard should not be sent back to the top.
    if (this.#offers.matches(":focus-within")) this.element.focus({ preventScroll: true });
    const lines = [...(verdict?.lines ?? []), verdict?.reading ?? [], advice ? [`t${advice.advice}`] : []].filter((line) => line.length);
    const paragraphs = lines.map((line) => html("p", {}, ...typeset(line)));
    const formula = verdict?.inequality ? [html("p", { class: "inequality" }, ...typeset(verdict.inequality.formula))] : [];
    this.element.dataset.kind = verdict?.kind ?? "checking";
    this.#headline.replaceChildren(...typeset(verdict?.headline ?? [waiting]));
    this.#details.replaceChildren(...paragraphs, ...formula);
    const offers = (verdict?.offers ?? []).map((name) => button(data.offers[name], () => editor.request(name)));
    this.#offers.replaceChildren(...(advice?.buttons ?? []).map((described) => requestButton(editor, described)), ...offers);
    this.#offers.firstElementChild?.classList.add("primary");
    this.fit();
    this.open.classList.toggle("primary", verdict?.kind === "violated");
    if (verdict) this.#spoken.textContent = [`${plain(verdict.headline)}.`, ...lines.map(plain)].join(" ");
    const value = { kind: "node", role: "vertex", meaning: ["tfilled to ", "ox"], paint: null, level: 0.4 };
    const keys = [...(verdict?.legend ?? []), ...(isEmpty ? [] : [value])];
    if (this.#shownKeys === JSON.stringify(keys)) return;
    this.#shownKeys = JSON.stringify(keys);
    this.legend.replaceChildren(...keys.map((key) => html("li", {}, swatch(key, data.styles), html("span", {}, ...typeset(key.meaning)))));
  }

  /** The card keeps its height, or the sliders would move under the pointer. So long texts get smaller type. */
  fit() {
    const details = this.#details;
    for (const size of [1, 0.9, 0.8]) {
      details.style.fontSize = `${size}em`;
      if (details.scrollHeight <= details.clientHeight + 1) break;
    }
  }

  #showCauses() {
    const { data, selected, forecast, sketch } = this.editor;
    const causes = selected.length === 2 && data.causes && itemKey(data.causes.edge) === itemKey(selected) && forecast.settled && data.causes;
    const lines = causes ? causes.lines : ["Select an edge to see which row of the program causes it."];
    this.causes.hidden = !data.program || sketch.big;
    if (this.causes.textContent !== lines.join("")) this.causes.replaceChildren(...lines.map((line) => html("p", {}, line)));
  }
}
