// @ts-check
// The controls of hands-on steps. Each outlives a change of situation, so it keeps focus and drag.
import { button, html } from "./dom.js";
import { plain, typeset } from "./typeset.js";

/** @typedef {(pick: string) => void} OnPick */

export class ButtonsView {
  /** @param {OnPick} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    /** @type {string[]} */
    this.picks = [];
    this.title = html("div", { class: "title" });
    this.list = html("div", { class: "options" });
    this.element = html("div", { class: "card buttons", role: "group" }, this.title, this.list);
  }

  /** @param {import("./types.js").Buttons} block */
  show({ title, buttons, stacked }) {
    this.picks = buttons.map(({ pick }) => pick);
    this.title.replaceChildren(...typeset(title));
    this.element.ariaLabel = plain(title);
    this.list.classList.toggle("stacked", stacked);
    while (this.list.children.length > buttons.length) this.list.lastChild?.remove();
    buttons.forEach(({ label, pick, pressed }, index) => {
      const element = this.list.children[index] ?? this.list.appendChild(button("", () => this.picks[index] && this.onPick(this.picks[index])));
      element.replaceChildren(...typeset(label));
      element.ariaPressed = String(pressed);
      element.ariaDisabled = pick ? null : "true";
    });
  }
}

export class SliderView {
  /** @param {OnPick} onPick */
  constructor(onPick) {
    /** @type {string[]} */
    this.picks = [];
    this.title = html("span", { class: "title" });
    this.reading = html("span");
    this.input = html("input", { type: "range", min: 0 });
    this.input.addEventListener("input", () => onPick(this.picks[Number(this.input.value)]));
    this.element = html("div", { class: "card slider" }, html("div", { class: "readings" }, this.title, this.reading), this.input);
  }

  /** @param {import("./types.js").Slider} block */
  show({ title, picks, at, reading }) {
    this.picks = picks;
    this.title.replaceChildren(...typeset(title));
    this.reading.replaceChildren(...typeset(reading));
    Object.assign(this.input, { max: picks.length - 1, value: at, ariaLabel: plain(title), ariaValueText: plain(reading) });
  }
}

/** @type {Record<string, number[]>} */
const PAD_DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Let the handle of a picture's pad follow a pointer or the arrow keys, from spot to spot.
 * @param {import("./picture.js").PictureView} view
 * @param {OnPick} onPick
 */
export function listenToPad(view, onPick) {
  const { canvas } = view;
  const pickLeast = (/** @type {(spot: {x: number, y: number}) => number} */ cost) => {
    const best = view.pad?.spots.reduce((a, b) => (cost(b) < cost(a) ? b : a));
    if (best && cost(best) < Infinity) onPick(best.pick);
  };
  const follow = (/** @type {PointerEvent} */ event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    const { x, y } = view.placeOf(event);
    pickLeast((spot) => Math.hypot(spot.x - x, spot.y - y));
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (!view.pad) return;
    canvas.setPointerCapture(event.pointerId);
    follow(event);
  });
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("keydown", (event) => {
    const direction = PAD_DIRECTIONS[event.key];
    if (!view.pad || !direction) return;
    event.preventDefault();
    const from = view.disc(view.pad.handle);
    pickLeast(({ x, y }) => {
      const ahead = (x - from.x) * direction[0] + (y - from.y) * direction[1];
      const aside = Math.abs((x - from.x) * direction[1] + (y - from.y) * direction[0]);
      return ahead > 0.5 ? ahead + 3 * aside : Infinity;
    });
  });
}
