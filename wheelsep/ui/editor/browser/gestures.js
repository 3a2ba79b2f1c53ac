// @ts-check
// Mouse, pen and touch on the canvas.
import { distance } from "./camera.js";

/**
 * @typedef {{item: import("./types.js").Item, start: number[], slack: number, dragging: boolean}} Press
 */

const DOUBLE_CLICK_MILLISECONDS = 350;

export class Gestures {
  /** @type {Map<number, number[]>} */
  #pointers = new Map();
  /** @type {Press | null} */
  #press = null;
  #lastClick = { name: "", time: 0 };

  /**
   * @param {import("./editor.js").Editor} editor
   * @param {HTMLElement} surface
   */
  constructor(editor, surface) {
    this.editor = editor;
    this.surface = surface;
    surface.addEventListener("pointerdown", (event) => this.#down(event));
    surface.addEventListener("pointermove", (event) => this.#move(event));
    surface.addEventListener("pointerup", (event) => this.#up(event));
    surface.addEventListener("pointercancel", (event) => this.#cancel(event));
    surface.addEventListener("pointerleave", () => editor.view.point(null, []));
    // The press has moved the focus already, and a double click moves it on to a field.
    surface.addEventListener("mousedown", (event) => event.preventDefault());
    surface.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /** @param {MouseEvent} event */
  #pixel(event) {
    const box = this.surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.button > 1) return;
    // First, so that a value still being typed goes to the vertex it was meant for.
    this.surface.focus({ preventScroll: true });
    this.surface.setPointerCapture(event.pointerId);
    const start = this.#pixel(event);
    this.#pointers.set(event.pointerId, start);
    const slack = event.pointerType === "touch" ? 10 : 4;
    const pans = event.button === 1;
    const item = pans ? [] : this.editor.geometry.itemAt(start, slack);
    this.#press = this.#pointers.size === 1 ? { item, start, slack, dragging: pans } : null;
    if (!this.#press) this.editor.preview(null);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const { editor } = this;
    const [pixel, before] = [this.#pixel(event), this.#pointers.get(event.pointerId)];
    if (!before) return editor.view.point(pixel, editor.geometry.itemAt(pixel, 4));
    const press = this.#press;
    if (press && !press.dragging && distance(pixel, press.start) <= press.slack) return;
    this.#pointers.set(event.pointerId, pixel);
    if (press) press.dragging = true;
    if (press?.item.length === 1) return this.#drag(press, pixel);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      editor.camera.pan(pixel.map((value, axis) => (value - before[axis]) / 2));
      const middle = pixel.map((value, axis) => (value + other[axis]) / 2);
      editor.camera.zoom(distance(pixel, other) / distance(before, other) || 1, middle);
    } else editor.camera.pan(pixel.map((value, axis) => value - before[axis]));
    editor.view.redraw();
  }

  /**
   * Over another vertex, the dragged one goes home and a band shows what dropping it would join.
   * @param {Press} press
   * @param {number[]} pixel
   */
  #drag({ item: [name], start, slack }, pixel) {
    const { editor } = this;
    const target = editor.geometry.vertexAt(pixel, slack, name);
    editor.selected = [];
    editor.anchor = target ? name : "";
    editor.hovered = [target ?? name];
    editor.preview(target ? null : editor.shifted(name, pixel.map((value, axis) => value - start[axis])));
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const { editor } = this;
    const [press, pixel] = [this.#press, this.#pixel(event)];
    this.#pointers.delete(event.pointerId);
    this.#press = null;
    if (!press) return;
    const name = press.item.length === 1 ? press.item[0] : "";
    if (press.dragging) {
      const target = name && editor.geometry.vertexAt(pixel, press.slack, name);
      if (target) editor.link(name, target);
      else if (name) editor.drop(name);
      return;
    }
    const last = this.#lastClick;
    const double = name && name === last.name && event.timeStamp - last.time < DOUBLE_CLICK_MILLISECONDS;
    if (double && editor.tool === "draw" && editor.anchor === name) editor.type("x");
    else editor.activate(press.item, pixel);
    this.#lastClick = { name, time: event.timeStamp };
  }

  /** @param {PointerEvent} event */
  #cancel(event) {
    this.#pointers.delete(event.pointerId);
    this.#press = null;
    this.editor.preview(null);
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // A pinch on a touchpad comes as small steps with Ctrl.
    this.editor.view.zoom(Math.exp(-Math.max(-100, Math.min(100, pixels * (event.ctrlKey ? 5 : 1))) / 600), this.#pixel(event));
  }
}
