// @ts-check
// A whole scene: its columns, its legend, and what pointing and clicking do in it.
import { cardElement } from "./cards.js";
import { arrange, html } from "./dom.js";
import { ButtonsView, listenToPad, SliderView } from "./inputs.js";
import { swatch } from "./marks.js";
import { PictureView } from "./picture.js";
import { definitions } from "./terms.js";
import { typeset } from "./typeset.js";

/** @typedef {import("./types.js").Target} Target */

/**
 * Vertices do, and so does whatever reacts to the pointer.
 * @param {Target} mark
 */
function looksClickable(mark) {
  return Boolean(mark.tags.length || mark.tip.length || (mark.type === "node" && mark.label));
}

export class SceneView {
  /**
   * @param {(mark: Target) => void} onClick
   * @param {(pick: string) => void} onInput  For buttons, sliders and pads.
   * @param {() => void} onStrayClick  For a click on a mark that is not clickable.
   */
  constructor(onClick, onInput = () => {}, onStrayClick = () => {}) {
    this.onClick = onClick;
    this.onInput = onInput;
    this.onStrayClick = onStrayClick;
    /** @type {(mark: Target) => boolean} */
    this.clickable = () => false;
    /** @type {(mark: Target) => boolean} */
    this.offered = () => false;
    /** @type {ButtonsView[]} */
    this.buttons = [];
    /** @type {SliderView[]} */
    this.sliders = [];
    this.inputsShown = { buttons: 0, slider: 0 };
    /** @type {Map<string, PictureView>} */
    this.pictures = new Map();
    /** @type {PictureView[]} */
    this.visible = [];
    /** @type {import("./types.js").Key[]} */
    this.keys = [];
    this.element = html("div", { class: "scene" });
    this.legend = html("ul", { class: "legend", "aria-label": "Legend" });
    this.tip = html("div", { class: "tip", role: "tooltip", "aria-label": "Details", hidden: "" });
  }

  /**
   * @param {import("./types.js").Scene} scene
   * @param {import("./types.js").Lesson} lesson
   * @param {(mark: Target) => boolean} clickable
   * @param {(mark: Target) => boolean} inviting  Which clickable marks are tab stops and change the cursor.
   */
  show(scene, lesson, clickable, inviting = (mark) => mark.type !== "node" || mark.offered) {
    const root = /** @type {Document | ShadowRoot} */ (this.element.getRootNode());
    const focused = this.element.contains(root.activeElement) && root.activeElement?.getAttribute("data-id");
    const byKeyboard = Boolean(root.activeElement?.matches(":focus-visible"));
    this.point(undefined);
    this.clickable = clickable;
    this.offered = (mark) => clickable(mark) && inviting(mark);
    this.visible = [];
    this.inputsShown = { buttons: 0, slider: 0 };
    const columns = scene.columns.map(({ width, atTop, blocks }, index) => {
      const column = /** @type {HTMLElement} */ (this.element.children[index] ?? html("div", { class: "column" }));
      column.style.setProperty("--share", String(width));
      column.classList.toggle("at-top", atTop);
      arrange(column, blocks.map((block) => this.blockElement(lesson.blocks[block], lesson)));
      return column;
    });
    arrange(this.element, columns);
    const keys = lesson.legends[scene.legend];
    if (keys !== this.keys) {
      this.keys = keys;
      this.legend.replaceChildren(...keys.map((key) => html("li", {}, swatch(key, lesson.styles), html("span", {}, ...typeset(key.meaning)))));
    }
    this.fitCards(columns);
    if (focused) this.refocus(focused, byKeyboard);
  }

  /**
   * Back to the mark that had the focus; if that can no longer be clicked, to one that can.
   * @param {string} id
   * @param {boolean} byKeyboard
   */
  refocus(id, byKeyboard) {
    const offered = /** @type {SVGElement[]} */ ([...this.element.querySelectorAll("[data-id][tabindex]")]);
    const mark = offered.find(({ dataset }) => dataset.id === id) ?? (byKeyboard ? offered[0] : null);
    (mark ?? /** @type {HTMLElement | null} */ (this.element.closest(".player")))?.focus({ preventScroll: true });
    if (!byKeyboard) this.point(undefined);
  }

  /** The picture that holds the first mark on offer, if there is one. */
  get offeringPicture() {
    return this.visible.find(({ canvas }) => canvas.querySelector("[role=button]"))?.element;
  }

  /**
   * Shrink the type of a column that would overflow; past that, let the keyboard scroll it.
   * @param {HTMLElement[]} columns
   */
  fitCards(columns) {
    for (const column of columns) {
      const overflows = () => column.scrollHeight > column.clientHeight + 1 || column.scrollWidth > column.clientWidth + 1;
      const hasCards = column.querySelector(".card") !== null;
      for (const fit of hasCards ? [1, 0.92, 0.84, 0.76] : [1]) {
        column.style.setProperty("--fit", String(fit));
        if (hasCards && !overflows()) break;
      }
      if (hasCards && overflows()) column.tabIndex = 0;
      else column.removeAttribute("tabindex");
    }
  }

  /**
   * @param {import("./types.js").Block} block
   * @param {import("./types.js").Lesson} lesson
   */
  blockElement(block, lesson) {
    if (block.type === "buttons") {
      const view = (this.buttons[this.inputsShown.buttons++] ??= new ButtonsView(this.onInput));
      view.show(block);
      return view.element;
    }
    if (block.type === "slider") {
      const view = (this.sliders[this.inputsShown.slider++] ??= new SliderView(this.onInput));
      view.show(block);
      return view.element;
    }
    if (block.type !== "picture") return cardElement(block, lesson.terms);
    let key = block.id;
    while (this.visible.some((view) => view === this.pictures.get(key))) key += "'";
    const view = this.pictures.get(key) ?? this.newPicture(key);
    view.show(block, lesson);
    view.offer(this.offered);
    this.visible.push(view);
    return view.element;
  }

  /** @param {string} key */
  newPicture(key) {
    const view = new PictureView();
    const { canvas } = view;
    const focusedMark = (/** @type {Event} */ event) =>
      /** @type {Target | undefined} */ (view.marks.get(/** @type {SVGElement} */ (event.target).dataset.id ?? ""));
    const activate = (/** @type {Target | undefined} */ mark) => {
      if (mark && this.clickable(mark)) this.onClick(mark);
    };
    const follow = (/** @type {PointerEvent} */ event) => {
      if (view.pad) return;
      const target = view.markAt(event, this.clickable);
      canvas.style.cursor = target && this.offered(target) ? "pointer" : "";
      this.point(target ?? view.markAt(event), view, event.clientX, event.clientY);
    };
    canvas.addEventListener("pointermove", follow);
    canvas.addEventListener("pointerdown", follow);
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.point(undefined));
    canvas.addEventListener("click", (event) => {
      // A click that no pointer made, as from a screen reader, has no place.
      const mark = event.detail ? view.markAt(event, this.clickable) : focusedMark(event);
      if (mark) activate(mark);
      else if (!view.pad && view.markAt(event, looksClickable)) this.onStrayClick();
    });
    listenToPad(view, this.onInput);
    view.element.addEventListener("focusin", (event) => {
      const { right, bottom } = /** @type {Element} */ (event.target).getBoundingClientRect();
      if (!view.pad) this.point(focusedMark(event), view, right, bottom);
    });
    view.element.addEventListener("focusout", () => this.point(undefined));
    canvas.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      activate(focusedMark(event));
    });
    this.pictures.set(key, view);
    return view;
  }

  /**
   * @param {Target | undefined} mark
   * @param {PictureView} [owner]
   */
  point(mark, owner, x = 0, y = 0) {
    for (const view of this.visible) view.light(mark, view === owner);
    this.showTip(mark?.tip ?? [], x, y);
  }

  /**
   * Show the definition of a term inside `element` while it is pointed at or has the focus.
   * @param {HTMLElement} element
   */
  explainTerms(element) {
    const termOf = (/** @type {Event} */ event) => /** @type {Element} */ (event.target).closest(".term");
    for (const type of ["pointerover", "focusin"]) {
      element.addEventListener(type, (event) => {
        const term = termOf(event);
        const box = term?.getBoundingClientRect();
        if (term && box) this.showTip(definitions.get(term) ?? [], box.left - 14, box.top + 8, true);
      });
    }
    for (const type of ["pointerout", "focusout"]) {
      element.addEventListener(type, (event) => termOf(event)?.matches(":not(:focus)") && this.showTip([], 0, 0));
    }
    element.addEventListener("keydown", (event) => event.key === "Escape" && this.showTip([], 0, 0));
  }

  /**
   * @param {import("./types.js").Line} line
   * @param {number} x
   * @param {number} y
   * @param {boolean} above  Where there is room, so as not to cover the rest of a sentence.
   */
  showTip(line, x, y, above = false) {
    this.tip.hidden = !line.length;
    if (!line.length) return;
    this.tip.replaceChildren(...typeset(line));
    this.tip.style.left = "0";
    const { offsetWidth, offsetHeight } = this.tip;
    this.tip.style.left = `${Math.max(4, Math.min(x + 14, innerWidth - offsetWidth - 8))}px`;
    this.tip.style.top = `${y + offsetHeight + 24 > innerHeight || (above && y > offsetHeight + 14) ? y - offsetHeight - 14 : y + 18}px`;
  }
}
