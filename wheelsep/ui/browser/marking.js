// @ts-check
// Marking a wheel, as a Streamlit component. It keeps the list of the student's moves and sends all of it
// after each one, so that no click is lost however slowly the server answers. The list lies on the shelf.
import { button, html } from "../../drawing/browser/dom.js";
import { unpackLesson } from "../../drawing/browser/player.js";
import { SceneView } from "../../drawing/browser/scene.js";
import { explained } from "../../drawing/browser/terms.js";
import { newId } from "./memory.js";
import { theShelf } from "./shelf.js";

/**
 * @typedef {{move: string, label: string, help: string, enabled: boolean, primary: boolean}} Command
 * @typedef {{exercise: string, title: string, address: string, session: string, seen: number,
 *   lesson: string, right: boolean | null,
 *   typing: boolean, commands: Command[], exits: Command[]}} ExerciseData
 * @typedef {{exercise: string, moves: string[]}} Log
 * @typedef {(name: string, value: unknown) => void} Send
 */

const DOUBLE_CLICK_PIXELS = 12;

/**
 * @param {string} exercise
 * @returns {Log}
 */
function shelvedLog(exercise) {
  const entry = theShelf().read(exercise);
  return { exercise, moves: entry?.kind === "marks" ? entry.moves : [] };
}

class ExerciseView {
  /** @param {Node} parent */
  constructor(parent) {
    /** @type {Log} */
    this.log = { exercise: "", moves: [] };
    this.packed = "";
    /** @type {ExerciseData | null} */
    this.data = null;
    /** @type {Send} */
    this.setState = () => {};
    /** @type {Send} */
    this.trigger = () => {};
    /** @type {Map<string, HTMLButtonElement>} */
    this.buttons = new Map();
    this.scene = new SceneView((node) => this.move(node.pick), (pick) => this.move(pick));
    this.narration = html("div", { class: "narration", role: "status", "aria-live": "polite", "aria-atomic": "true" });
    this.bar = html("div", { class: "controls" });
    this.typing = this.typingForm();
    const parts = [this.scene.element, this.scene.legend, this.narration, this.bar, this.scene.tip];
    this.element = html("section", { class: "player exercise", "data-situation": "", "aria-label": "Exercise" }, ...parts);
    // Streamlit reruns on "r" and clears its caches on "c".
    this.element.addEventListener("keydown", (event) => event.stopPropagation());
    this.scene.explainTerms(this.element);
    // The second half of a double click would mark the hub as the rim's first vertex too.
    this.scene.element.addEventListener("click", (event) => this.dropRepeatedClick(event), { capture: true });
    this.lastClick = [NaN, NaN];
    const follow = () => (this.element.isConnected ? this.send() : theShelf().listeners.delete(follow));
    theShelf().listeners.add(follow);
    const undo = (/** @type {Event} */ event) => {
      if (!this.element.isConnected) return window.removeEventListener("wheelsep-travel", undo);
      event.preventDefault();
      if (/** @type {CustomEvent} */ (event).detail === "undo") this.move("undo");
    };
    window.addEventListener("wheelsep-travel", undo);
    parent.appendChild(this.element);
  }

  /** Names typed in a row count as clicks, for graphs that are too large to draw. */
  typingForm() {
    const input = html("input", { type: "text", placeholder: "Or type names: a, b, c", "aria-label": "Vertices by name", autocapitalize: "off", enterkeyhint: "send" });
    const form = html("form", {}, input);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (input.value.trim()) this.move(`type:${input.value}`);
      input.select();
    });
    return form;
  }

  /** @param {MouseEvent} event */
  dropRepeatedClick(event) {
    const [x, y] = this.lastClick;
    if (event.detail > 1 && Math.hypot(event.x - x, event.y - y) < DOUBLE_CLICK_PIXELS) event.stopPropagation();
    this.lastClick = [event.x, event.y];
  }

  /**
   * The move is added to what the shelf holds now, so two tabs work on one attempt.
   * @param {string} move
   */
  move(move) {
    if (!this.data) return;
    const { exercise, title, address } = this.data;
    const [shelf, { moves }] = [theShelf(), shelvedLog(exercise)];
    const there = shelf.read(exercise);
    if (there && there.kind !== "marks") shelf.write(newId(), there);
    shelf.write(exercise, { kind: "marks", title, address, moves: [...moves, move], saved: Date.now() });
  }

  /** Tell the server the moves on the shelf, unless it was told them already. */
  send(anyway = false) {
    const log = shelvedLog(this.data?.exercise ?? "");
    if (!anyway && JSON.stringify(log) === JSON.stringify(this.log)) return;
    this.log = log;
    this.element.ariaBusy = "true";
    this.setState("log", log);
  }

  /**
   * A button that looks disabled still sends its move: the server may be a few clicks behind.
   * @param {Command} command
   * @param {() => void} action
   */
  offer({ move, label, help, enabled, primary }, action) {
    const element = this.buttons.get(move) ?? this.bar.appendChild(button(label, action));
    this.buttons.set(move, element);
    if (element.textContent !== label) element.textContent = label;
    element.title = help;
    element.dataset.move = move;
    element.ariaDisabled = String(!enabled);
    element.classList.toggle("primary", primary);
  }

  /** @param {ExerciseData} data */
  async show(data) {
    const isNew = this.data?.exercise !== data.exercise || this.data.session !== data.session;
    this.data = data;
    if (isNew) {
      this.log = shelvedLog(data.exercise);
      if (data.typing !== this.typing.isConnected) {
        this.buttons.clear();
        this.bar.replaceChildren(...(data.typing ? [this.typing] : []));
      }
      if (this.log.moves.length !== data.seen) this.send(true);
    }
    this.packed = data.lesson;
    const lesson = await unpackLesson(data.lesson);
    if (this.packed !== data.lesson) return;
    const [step] = lesson.stages[0].steps;
    this.scene.show(step.scene, lesson, (node) => Boolean(node.pick));
    this.narration.replaceChildren(html("p", { class: "sentence" }, ...explained(step.sentence, lesson.terms)));
    for (const command of data.commands) this.offer(command, () => this.move(command.move));
    for (const exit of data.exits) this.offer(exit, () => this.trigger("exit", exit.move));
    Object.assign(this.element.dataset, { exercise: data.title, right: data.right ?? "" });
    this.element.ariaBusy = String(data.seen !== this.log.moves.length);
  }
}

/**
 * @param {{parentElement: Node & {view?: ExerciseView}, data: ExerciseData, setStateValue: Send,
 *   setTriggerValue: Send}} component
 */
export default function mountExercise({ parentElement, data, setStateValue, setTriggerValue }) {
  const view = (parentElement.view ??= new ExerciseView(parentElement));
  Object.assign(view, { setState: setStateValue, trigger: setTriggerValue });
  view.show(data);
}
