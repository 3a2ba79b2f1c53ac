// @ts-check
// The three lists under the verdict, of which one is on show: values, points to try, violated wheels.
import { button, html, svg } from "../../../drawing/browser/dom.js";
import { compareRatios, roughly } from "../../../drawing/browser/fractions.js";
import { edgeElement, nodeElement } from "../../../drawing/browser/marks.js";
import { typeset } from "../../../drawing/browser/typeset.js";
import { ValueTable } from "./fields.js";
import { shapeOf, valueOf } from "./sketch.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./types.js").Listing} CardListing
 * @typedef {import("./types.js").Card} Card
 * @typedef {import("./types.js").RequestButton} RequestButton
 */

const LIST_NAMES = { values: "Values", points: "Points to try", cuts: "Violated wheels" };
// Shown at half this size, so that the lines of the large picture become thin ones.
const [THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT, THUMBNAIL_MARGIN] = [232, 184, 15];

/**
 * @param {Editor} editor
 * @param {RequestButton} described
 */
export function requestButton(editor, { label, hint, request }) {
  return Object.assign(button(label, () => editor.send(request)), { title: hint });
}

/**
 * The value of each vertex at the point that a request sets, or without one at x̄.
 * @param {Editor} editor
 * @param {RequestButton["request"]} request
 * @returns {(name: string) => import("../../../drawing/browser/fractions.js").Ratio}
 */
function pointOf({ sketch }, { values }) {
  const named = new Map(values ?? sketch.vertices.map(({ name, x }) => [name, x]));
  return (name) => valueOf(named.get(name));
}

/**
 * @param {Editor} editor
 * @param {Card} card
 */
function thumbnailElement(editor, { thumbnail, buttons }) {
  const { sketch, data } = editor;
  const places = thumbnail.places ?? sketch.vertices.map(({ name, at }) => /** @type {const} */ ([name, at]));
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => places.map(([, at]) => at[axis])).map((all) => [Math.min(...all), Math.max(...all)]);
  const scale = Math.min((THUMBNAIL_WIDTH - 2 * THUMBNAIL_MARGIN) / (right - left || 1), (THUMBNAIL_HEIGHT - 2 * THUMBNAIL_MARGIN) / (top - bottom || 1));
  const radius = Math.max(2, Math.min(12, 42 / Math.sqrt(places.length)));
  const centred = (/** @type {number[]} */ [x, y]) => ({ x: scale * (x - (left + right) / 2), y: scale * ((bottom + top) / 2 - y), radius });
  const discs = new Map(places.map(([name, at]) => [name, centred(at)]));
  const [roles, levelOf] = [new Map(thumbnail.nodes.map(([name, role]) => [name, role])), pointOf(editor, buttons[0].request)];
  const edges = [...(thumbnail.places ? [] : sketch.edges.map((edge) => [...edge, "idle"])), ...thumbnail.edges].flatMap(([u, v, role]) => {
    const [tail, head] = [discs.get(u), discs.get(v)];
    return tail && head ? [edgeElement({ role, arrow: false, bend: 0 }, tail, head, data.styles)] : [];
  });
  const nodes = [...discs].map(([name, disc]) => {
    const level = sketch.big && !buttons[0].request.values ? null : roughly(levelOf(name));
    return nodeElement({ role: roles.get(name) ?? "idle", label: "", paint: null, level }, disc, data.styles);
  });
  const viewBox = [-THUMBNAIL_WIDTH / 2, -THUMBNAIL_HEIGHT / 2, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT].join(" ");
  return svg("svg", { class: "thumbnail", viewBox, "aria-hidden": "true" }, ...edges, ...nodes);
}

class CardList {
  #shown = "";
  /** @type {[HTMLElement, RequestButton["request"]][]} */
  #pointButtons = [];

  /**
   * @param {Editor} editor
   * @param {string} name
   * @param {string[]} offers  Names of buttons that stand under the cards.
   */
  constructor(editor, name, offers) {
    this.editor = editor;
    this.offers = offers;
    this.element = html("div", { class: "cards", role: "group", "aria-label": name, tabindex: 0 });
  }

  /** @param {Card} card */
  #cardElement(card) {
    const { editor } = this;
    const buttons = card.buttons.map((described) => {
      const element = requestButton(editor, described);
      if (described.request.values) this.#pointButtons.push([element, described.request]);
      return element;
    });
    const lines = [html("p", {}, ...typeset(card.formula)), html("p", { class: "aside" }, card.detail)];
    const words = html("div", {}, html("p", { class: "title" }, card.title), ...lines, html("div", { class: "offers" }, ...buttons));
    const element = html("div", { class: "card wheel-card", role: "group", "aria-label": card.title }, thumbnailElement(editor, card), words);
    // A thumbnail has no names, so the large picture shows its wheel meanwhile.
    element.addEventListener("pointerenter", (event) => event.pointerType === "mouse" && editor.peek(card.thumbnail));
    for (const type of ["pointerleave", "click"]) element.addEventListener(type, () => editor.peek(null));
    return element;
  }

  /** @param {CardListing | null} listing  Null while the server has not answered. */
  show(listing) {
    const { editor, element } = this;
    const { sketch, data } = editor;
    const shown = JSON.stringify([listing, shapeOf(sketch), sketch.vertices.map(({ at, x }) => [at, this.offers.length || x])]);
    if (shown !== this.#shown) {
      [this.#shown, this.#pointButtons, editor.peeked] = [shown, [], null];
      if (element.matches(":focus-within")) element.focus({ preventScroll: true });
      const ways = listing && !listing.cards.length ? listing.buttons.map((described) => requestButton(editor, described)) : [];
      ways[0]?.classList.add("primary");
      const offers = this.offers.map((name) => button(data.offers[name], () => editor.request(name)));
      const cards = (listing?.cards ?? []).map((card) => this.#cardElement(card));
      element.replaceChildren(html("p", { class: "lead" }, listing?.lead || "Checking…"), ...cards, html("div", { class: "offers" }, ...ways, ...offers));
    }
    for (const [pointButton, request] of this.#pointButtons) {
      const valueAt = pointOf(editor, request);
      pointButton.ariaPressed = String(!sketch.big && sketch.vertices.every(({ name, x }) => !compareRatios(valueAt(name), valueOf(x))));
    }
  }
}

export class Lists {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.table = new ValueTable(editor);
    this.points = new CardList(editor, LIST_NAMES.points, ["optimise", "thirds"]);
    this.cuts = new CardList(editor, LIST_NAMES.cuts, []);
    this.tabs = Object.entries(LIST_NAMES).map(([name, label]) => Object.assign(button(label, () => editor.showList(name)), { name }));
    const close = button("Close the panel", () => editor.showList(""), "✕");
    close.classList.add("close");
    const tabs = html("div", { class: "tabs", role: "group", "aria-label": "Lists" }, ...this.tabs, close);
    this.element = html("div", { class: "lists" }, tabs, this.table.element, this.points.element, this.cuts.element);
  }

  update() {
    const { sketch, forecast } = this.editor;
    const list = forecast.panel || "values";
    this.element.hidden = !sketch.big && !sketch.vertices.length;
    for (const tab of this.tabs) tab.ariaPressed = String(tab.name === list);
    this.table.element.hidden = list !== "values";
    this.points.element.hidden = list !== "points";
    this.cuts.element.hidden = list !== "cuts";
    this.table.update();
    if (list === "points") this.points.show(forecast.points);
    if (list === "cuts") this.cuts.show(forecast.verdict && forecast.data.cuts);
  }
}
