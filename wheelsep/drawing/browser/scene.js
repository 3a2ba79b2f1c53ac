// @ts-check
// A whole scene: its columns, its legend, and what pointing and clicking do in it.
import { cardElement } from "./cards.js";
import { html } from "./dom.js";
import { swatch } from "./marks.js";
import { PictureView } from "./picture.js";
import { typeset } from "./typeset.js";

/**
 * @typedef {import("./types.js").NodeMark} NodeMark
 * @typedef {import("./types.js").EdgeMark} EdgeMark
 */

/**
 * Change children only where they differ, since moving a large picture makes the browser redo it.
 * @param {Element} parent
 * @param {Element[]} children
 */
function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

export class SceneView {
  /** @param {(node: NodeMark) => void} onClick */
  constructor(onClick) {
    this.onClick = onClick;
    /** @type {(node: NodeMark) => boolean} */
    this.clickable = () => false;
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
   * @param {(node: NodeMark) => boolean} clickable
   */
  show(scene, lesson, clickable) {
    const root = /** @type {Document | ShadowRoot} */ (this.element.getRootNode());
    const focused = this.element.contains(root.activeElement) && root.activeElement?.getAttribute("data-id");
    this.point(undefined);
    this.clickable = clickable;
    this.visible = [];
    const columns = scene.columns.map(({ width, blocks }, index) => {
      const column = /** @type {HTMLElement} */ (this.element.children[index] ?? html("div", { class: "column" }));
      column.style.setProperty("--share", String(width));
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
    if (focused) this.visible.forEach((view) => view.drawn.get(focused)?.element.focus());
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
    if (block.type !== "picture") return cardElement(block);
    let key = block.id;
    while (this.visible.some((view) => view === this.pictures.get(key))) key += "'";
    const view = this.pictures.get(key) ?? this.newPicture(key);
    view.show(block, lesson);
    view.offer(this.clickable);
    this.visible.push(view);
    return view.element;
  }

  /** @param {string} key */
  newPicture(key) {
    const view = new PictureView();
    const { canvas } = view;
    const focusedNode = (/** @type {Event} */ event) =>
      /** @type {NodeMark | undefined} */ (view.marks.get(/** @type {SVGElement} */ (event.target).dataset.id ?? ""));
    const activate = (/** @type {NodeMark | EdgeMark | undefined} */ mark) => {
      if (mark?.type === "node" && this.clickable(mark)) this.onClick(mark);
    };
    const follow = (/** @type {PointerEvent} */ event) => {
      const mark = view.markAt(event);
      canvas.style.cursor = mark?.type === "node" && this.clickable(mark) ? "pointer" : "";
      this.point(mark, view, event.clientX, event.clientY);
    };
    canvas.addEventListener("pointermove", follow);
    canvas.addEventListener("pointerdown", follow);
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.point(undefined));
    canvas.addEventListener("click", (event) => activate(focusedNode(event) ?? view.markAt(event)));
    view.element.addEventListener("focusin", (event) => {
      const { right, bottom } = /** @type {Element} */ (event.target).getBoundingClientRect();
      this.point(focusedNode(event), view, right, bottom);
    });
    view.element.addEventListener("focusout", () => this.point(undefined));
    canvas.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      activate(focusedNode(event));
    });
    this.pictures.set(key, view);
    return view;
  }

  /**
   * @param {NodeMark | EdgeMark | undefined} mark
   * @param {PictureView} [owner]
   */
  point(mark, owner, x = 0, y = 0) {
    for (const view of this.visible) view.light(mark, view === owner);
    this.tip.hidden = !mark?.tip.length;
    if (!mark?.tip.length) return;
    this.tip.replaceChildren(...typeset(mark.tip));
    const { offsetWidth, offsetHeight } = this.tip;
    this.tip.style.left = `${Math.max(4, Math.min(x + 14, innerWidth - offsetWidth - 8))}px`;
    this.tip.style.top = `${y + offsetHeight + 24 > innerHeight ? y - offsetHeight - 14 : y + 18}px`;
  }
}
