// @ts-check
// The player: where in a lesson we stand, and the ways of moving through it.
import { cardElement } from "./cards.js";
import { Controls } from "./controls.js";
import { button, html } from "./dom.js";
import { giveKeysTo } from "./keys.js";
import { narrationOf, replyElement } from "./narration.js";
import { QuestionView } from "./predict.js";
import { Route } from "./route.js";
import { SceneView } from "./scene.js";

/**
 * @typedef {import("./types.js").Lesson} Lesson
 * @typedef {import("./types.js").Place} Place
 * @typedef {import("./route.js").Stop} Stop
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
    this.route = new Route({ stages: [], oldNumbers: [] });
    /** @type {Stop} There is none until a lesson is loaded. */
    this.stop = this.route.all[0];
    /** @type {Place} */
    this.asked = "";
    this.alternative = this.predicting = this.presenting = this.everyStep = this.showingAlgorithm = false;
    /** @type {Map<string, string>} The situation chosen in each hands-on step, or in steps that share one. */
    this.picks = new Map();
    this.score = { right: 0, asked: 0 };
    this.timer = 0;
    /** @type {QuestionView | null} */
    this.question = null;
    /** @type {((pick: string) => void) | null} Without it, nodes cannot be clicked. */
    this.onPick = null;
    /** @type {(place: string) => void} Called after every move and change of mode. */
    this.onMove = () => {};
    /** @type {((direction: 1 | -1) => void) | null} Stepping past either end calls this. */
    this.onLeave = null;
    /** @type {Record<string, () => void>} Further buttons, by name. */
    this.actions = {};

    /** @type {(address: string) => {href: string, target?: string} | null} Where a link into the app leads from here. */
    this.resolve = () => null;

    this.view = new SceneView(
      (mark) => (this.question ? this.question.click(mark) : this.choose(mark.pick)),
      (pick) => this.choose(pick),
      () => this.replyToStrayClick(),
    );
    this.algorithm = html("div", { class: "algorithm" });
    this.controls = new Controls(this);
    this.narration = html("div", { class: "narration", role: "status", "aria-live": "polite", "aria-atomic": "true" });
    const leave = button("Leave presenter mode", () => this.togglePresenting(), "✕");
    leave.classList.add("leave");
    const board = html("div", { class: "showing" }, this.view.element, this.algorithm);
    const parts = [this.controls.tabs, board, this.view.legend, this.narration, this.controls.bar];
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
    // The same goes for the arrow keys after a drag.
    this.view.element.addEventListener("pointerup", (event) => {
      if (/** @type {Element} */ (event.target).closest(".pad, .slider")) setTimeout(() => element.focus({ preventScroll: true }));
    });
    this.view.explainTerms(element);
    // Streamlit reruns on "r" and clears its caches on "c".
    element.addEventListener("keydown", (event) => event.stopPropagation());
    element.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.togglePresenting();
    });
  }

  /**
   * @param {Lesson} lesson
   * @param {Place} place
   */
  load(lesson, place) {
    const asked = this.exactly(place);
    if (lesson.title !== this.lesson?.title) this.picks.clear();
    this.lesson = lesson;
    this.route = new Route(lesson);
    this.element.ariaLabel = lesson.title;
    this.controls.load(lesson);
    this.goTo(this.route.find(asked), asked);
  }

  /** @param {Record<string, () => void>} actions */
  setActions(actions) {
    this.actions = actions;
    this.controls.setActions(actions);
  }

  get stages() {
    return this.lesson?.stages ?? [];
  }

  /** @returns {import("./types.js").Stage | undefined} */
  get stage() {
    return this.stages[this.stop?.stageIndex];
  }

  /** The full name of the current step. In a stage that is being built, the name that was asked for. */
  get place() {
    if (!this.stage) return "";
    return this.stage.pending && typeof this.asked === "string" ? this.asked : this.step.name;
  }

  get step() {
    return this.stop.step;
  }

  /** The current step's key in `picks`. */
  get pickKey() {
    return this.step.handsOn?.sharedAs || this.step.name;
  }

  /** The name of the current situation of a hands-on step. */
  get pick() {
    const { handsOn } = this.step;
    if (!handsOn) return "";
    const chosen = this.picks.get(this.pickKey);
    return chosen && chosen in handsOn.situations ? chosen : handsOn.start;
  }

  get situation() {
    return this.step.handsOn?.situations[this.pick];
  }

  get scene() {
    const { step } = this;
    return this.question?.question.scene ?? this.situation?.scene ?? (this.alternative ? step.alternative : null) ?? step.scene;
  }

  /** The stops that the scrubber passes. */
  get stops() {
    return this.everyStep ? this.route.all : this.route.keys;
  }

  /** @param {1 | -1} direction */
  neighbour(direction) {
    return this.route.neighbour(this.stop, direction, this.everyStep);
  }

  /** @param {string} pick */
  choose(pick) {
    if (this.timer) this.jump(this.place);
    if (!this.step.handsOn) return this.onPick?.(pick);
    if (pick === this.pick) return;
    this.picks.set(this.pickKey, pick);
    this.render();
  }

  startAgain() {
    this.picks.delete(this.pickKey);
    this.jump(this.place);
  }

  replyToStrayClick() {
    const { noMove } = this.scene;
    if (this.question || !noMove.length) return;
    this.narration.querySelector(".reply")?.remove();
    this.narration.append(replyElement(noMove));
  }

  /**
   * @param {Stop} stop
   * @param {Place} asked  The place that led to this stop.
   */
  goTo(stop, asked = stop === this.stop ? this.asked : stop.step.name) {
    this.stop = stop;
    this.asked = asked;
    // The focus would go with the question, and the next Tab would start outside the player.
    if (this.question && this.element.querySelector(":is(.question, .scene):focus-within")) this.element.focus({ preventScroll: true });
    this.question = null;
    this.render();
    this.onMove(this.place);
  }

  /**
   * Stop playing, and go to a place.
   * @param {Place} place
   */
  jump(place) {
    this.pause();
    if (!this.lesson) return;
    const asked = this.exactly(place);
    this.goTo(this.route.find(asked), asked);
  }

  /**
   * Old numbers have no name while their stage is being built, so its `place` stands for them.
   * @param {Place} place
   */
  exactly(place) {
    return this.stage?.pending && place === this.place ? this.asked : place;
  }

  /** @param {1 | -1} direction */
  move(direction) {
    this.pause();
    if (!this.lesson) return;
    if (this.onLeave && !this.neighbour(direction)) this.onLeave(direction);
    else if (direction > 0) this.advance();
    else this.goTo((!this.question && this.neighbour(-1)) || this.stop);
  }

  advance() {
    const { question } = this.step;
    const next = this.neighbour(1);
    if (this.predicting && question && !this.question) this.ask(question);
    else this.goTo(next ?? this.stop);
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
    this.question = new QuestionView(question, count, carryOn, this.lesson?.terms ?? []);
    this.render();
    this.question.focus(this.view.offeringPicture);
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
        if (!this.neighbour(1) || this.step.handsOn) this.jump(this.place);
      }, STEP_MILLISECONDS / Number(this.controls.speed.value));
    };
    if (this.timer) return this.jump(this.place);
    schedule();
    if (this.neighbour(1)) this.advance();
    else this.goTo(this.stops[0]);
  }

  /**
   * @param {"alternative" | "everyStep" | "showingAlgorithm"} mode
   * @param {boolean} on
   */
  setMode(mode, on) {
    this[mode] = on;
    this.render();
    this.onMove(this.place);
  }

  togglePredict() {
    this.predicting = !this.predicting;
    this.score = { right: 0, asked: 0 };
    if (this.lesson) this.goTo(this.stop);
  }

  togglePresenting() {
    this.presenting = !this.presenting;
    this.element.classList.toggle("presenting", this.presenting);
    // Where full screen is refused, as in some frames, the player still fills the window.
    if (this.presenting) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    (this.presenting ? this.element : this.controls.present).focus({ preventScroll: true });
    this.render();
    this.onMove(this.place);
  }

  render() {
    const { lesson, question } = this;
    if (!lesson) return;
    const { step, situation } = this;
    if (!question) this.narration.replaceChildren(...narrationOf(this, lesson));
    else if (question.element.parentNode !== this.narration) this.narration.replaceChildren(question.element);
    this.controls.update(this.stages[this.stop.stageIndex]);
    Object.assign(this.element.dataset, { name: this.place, stage: this.stop.stageIndex + 1, situation: this.pick, outcome: situation?.outcome ?? "" });
    this.algorithm.hidden = !(this.showingAlgorithm && lesson.algorithm.length);
    const card = { title: ["tThe algorithm"], kind: "code", lines: lesson.algorithm, highlight: step.line === null ? [] : [step.line] };
    this.algorithm.replaceChildren(...(this.algorithm.hidden ? [] : [cardElement({ type: "note", ...card }, lesson.terms)]));
    if (question) this.view.show(this.scene, lesson, (mark) => question.accepts(mark), (mark) => question.isChoice(mark));
    else this.view.show(this.scene, lesson, (mark) => Boolean(mark.pick && (situation || this.onPick)));
  }
}
