// @ts-check
// The player: where in a lesson we stand, and the ways of moving through it.
import { Controls } from "./controls.js";
import { button, html } from "./dom.js";
import { giveKeysTo } from "./keys.js";
import { QuestionView } from "./predict.js";
import { SceneView } from "./scene.js";
import { typeset } from "./typeset.js";

/**
 * @typedef {import("./types.js").Lesson} Lesson
 * @typedef {import("./types.js").Position} Position
 */

const STEP_MILLISECONDS = 2400;

/**
 * Undo `pack_lesson`.
 * @param {string} packed
 * @returns {Promise<Lesson>}
 */
export function unpackLesson(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

export class Player {
  /** @param {Node} parent */
  constructor(parent) {
    /** @type {Lesson | null} */
    this.lesson = null;
    this.position = { stage: 1, step: 1 };
    this.alternative = this.predicting = this.presenting = false;
    this.score = { right: 0, asked: 0 };
    this.timer = 0;
    /** @type {QuestionView | null} */
    this.question = null;
    /** @type {((pick: string) => void) | null} Without it, nodes cannot be clicked. */
    this.onPick = null;
    /** @type {(position: Position) => void} */
    this.onMove = () => {};
    /** @type {((direction: 1 | -1) => void) | null} Stepping past either end calls this. */
    this.onLeave = null;
    /** @type {Record<string, () => void>} Further buttons, by name. */
    this.actions = {};

    this.view = new SceneView((node) => (this.question ? this.question.click(node) : this.onPick?.(node.pick)));
    this.controls = new Controls(this);
    this.narration = html("div", { class: "narration", role: "status", "aria-live": "polite", "aria-atomic": "true" });
    const leave = button("Leave presenter mode", () => this.togglePresenting(), "✕");
    leave.classList.add("leave");
    const parts = [this.controls.tabs, this.view.element, this.view.legend, this.narration, this.controls.bar];
    this.element = html("section", { class: "player", tabindex: -1 }, ...parts, leave, this.view.tip);
    parent.appendChild(this.element);
    this.listen();
    giveKeysTo(this);
  }

  listen() {
    const { element } = this;
    element.addEventListener("pointerdown", () => giveKeysTo(this));
    element.addEventListener("focusin", () => giveKeysTo(this));
    // After a mouse click, space should play, not press the same button again.
    this.controls.tabs.addEventListener("click", (event) => event.detail && element.focus({ preventScroll: true }));
    this.controls.stepping.addEventListener("click", (event) => {
      if (event.detail && event.target !== this.controls.speed && !this.question) element.focus({ preventScroll: true });
    });
    // Streamlit reruns on "r" and clears its caches on "c".
    element.addEventListener("keydown", (event) => event.stopPropagation());
    element.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.togglePresenting();
    });
  }

  /**
   * @param {Lesson} lesson
   * @param {Position} position  Counts below 1 count back from the end.
   */
  load(lesson, position) {
    this.lesson = lesson;
    this.element.ariaLabel = lesson.title;
    this.controls.load(lesson);
    this.jump(position);
  }

  /** @param {Record<string, () => void>} actions */
  setActions(actions) {
    this.actions = actions;
    this.controls.setActions(actions);
  }

  get stages() {
    return this.lesson?.stages ?? [];
  }

  get step() {
    return this.stages[this.position.stage - 1].steps[this.position.step - 1];
  }

  /** @param {1 | -1} direction */
  neighbour(direction) {
    const { stage, step } = this.position;
    if (this.stages[stage - 1]?.steps[step - 1 + direction]) return { stage, step: step + direction };
    const steps = this.stages[stage - 1 + direction]?.steps.length;
    return steps ? { stage: stage + direction, step: direction > 0 ? 1 : steps } : null;
  }

  /** @param {Position} position */
  goTo({ stage, step }) {
    const clamp = (/** @type {number} */ wanted, /** @type {number} */ count) =>
      Math.max(1, Math.min(count, wanted < 0 ? count + 1 + wanted : wanted));
    stage = clamp(stage, this.stages.length);
    this.position = { stage, step: clamp(step, this.stages[stage - 1].steps.length) };
    this.question = null;
    this.render();
    this.onMove(this.position);
  }

  /** @param {Position} position */
  jump(position) {
    this.pause();
    this.goTo(position);
  }

  /** @param {1 | -1} direction */
  move(direction) {
    this.pause();
    if (!this.lesson) return;
    if (this.onLeave && !this.neighbour(direction)) this.onLeave(direction);
    else if (direction > 0) this.advance();
    else this.goTo((!this.question && this.neighbour(-1)) || this.position);
  }

  advance() {
    const { question } = this.step;
    const next = this.neighbour(1);
    if (this.predicting && question && !this.question) this.ask(question);
    else this.goTo(next ?? this.position);
  }

  /** @param {import("./types.js").Question} question */
  ask(question) {
    this.pause();
    const count = (/** @type {boolean} */ correct) => {
      this.score = { right: this.score.right + Number(correct), asked: this.score.asked + 1 };
      this.render();
    };
    const carryOn = () => {
      this.element.focus({ preventScroll: true });
      this.move(1);
    };
    this.question = new QuestionView(question, count, carryOn);
    this.render();
    this.question.element.querySelector("input")?.focus();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
  }

  togglePlay() {
    if (!this.lesson) return;
    const schedule = () => {
      this.timer = setTimeout(() => {
        if (!this.element.isConnected) return this.pause();
        schedule();
        this.advance();
        if (!this.neighbour(1)) this.jump(this.position);
      }, STEP_MILLISECONDS / Number(this.controls.speed.value));
    };
    if (this.timer) return this.jump(this.position);
    schedule();
    if (this.neighbour(1)) this.advance();
    else this.goTo({ stage: 1, step: 1 });
  }

  /** @param {boolean} alternative */
  setAlternative(alternative) {
    this.alternative = alternative;
    this.render();
    this.onMove(this.position);
  }

  togglePredict() {
    this.predicting = !this.predicting;
    this.score = { right: 0, asked: 0 };
    this.goTo(this.position);
  }

  togglePresenting() {
    this.presenting = !this.presenting;
    this.element.classList.toggle("presenting", this.presenting);
    // Where full screen is refused, as in some frames, the player still fills the window.
    if (this.presenting) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    (this.presenting ? this.element : this.controls.present).focus({ preventScroll: true });
    this.render();
  }

  render() {
    const { lesson, question, step } = this;
    if (!lesson) return;
    const source = step.source ? [" ", html("span", { class: "source" }, step.source)] : [];
    const hint = this.onPick && step.pickHint && !this.presenting ? ` ${step.pickHint}` : "";
    const narration = question?.element ?? html("p", { class: "sentence" }, ...typeset(step.sentence), hint, ...source);
    if (narration.parentNode !== this.narration) this.narration.replaceChildren(narration);
    this.controls.update(this.stages[this.position.stage - 1]);
    Object.assign(this.element.dataset, this.position);
    const scene = question?.question.scene ?? (this.alternative ? step.alternative : null) ?? step.scene;
    this.view.show(scene, lesson, (node) => (question ? question.accepts(node) : Boolean(node.pick && this.onPick)));
  }
}
