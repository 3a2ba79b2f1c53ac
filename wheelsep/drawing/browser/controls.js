// @ts-check
// The stage tabs and the control bar. They show the player's state and hold none of their own.
import { button, html, svg } from "./dom.js";
import { typeset } from "./typeset.js";

const ICONS = {
  back: "M15 5l-7 7 7 7",
  forward: "M9 5l7 7-7 7",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
};
const SPEEDS = [0.5, 1, 2, 4];

/** @param {keyof ICONS} name */
function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", class: "icon", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export class Controls {
  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    this.tabs = html("nav", { class: "stages", "aria-label": "Stages" });
    this.back = button("Back", () => player.move(-1), icon("back"));
    this.forward = button("Forward", () => player.move(1), icon("forward"));
    this.forward.classList.add("primary");
    this.play = button("Play", () => player.togglePlay(), icon("play"));
    this.scrubber = html("input", { type: "range", min: 1, "aria-label": "Step" });
    this.scrubber.addEventListener("input", () => player.jump(player.stops[Number(this.scrubber.value) - 1].step.name));
    this.count = html("span", { class: "count" });
    this.speed = html("select", { "aria-label": "Speed" }, ...SPEEDS.map((value) => html("option", { value }, `${value}×`)));
    this.speed.value = "1";
    this.sides = [false, true].map((side) => button("", () => player.setMode("alternative", side)));
    this.switch = html("div", { class: "switch", role: "group", "aria-label": "View" }, ...this.sides);
    this.everyStep = button("Every step", () => player.setMode("everyStep", !player.everyStep));
    this.everyStep.title = "Step through every detail, not only the key steps";
    this.algorithm = button("Algorithm", () => player.setMode("showingAlgorithm", !player.showingAlgorithm));
    this.algorithm.title = "The whole algorithm on a card, with the current line lit";
    this.predict = button("Predict", () => player.togglePredict());
    this.predict.title = "Stop and ask before the steps that can be worked out";
    this.present = button("Present", () => player.togglePresenting());
    this.present.title = "Full screen. PageDown and PageUp step, Escape leaves";
    this.actions = html("span", { class: "actions" });
    this.stepping = html("div", { class: "stepping" }, this.back, this.play, this.forward, this.scrubber, this.count, this.speed);
    const modes = html("div", { class: "modes" }, this.everyStep, this.algorithm, this.predict, this.present, this.actions);
    this.bar = html("div", { class: "controls" }, this.stepping, this.switch, modes);
  }

  /** @param {import("./types.js").Lesson} lesson */
  load(lesson) {
    const tabs = lesson.stages.map((stage, index) => {
      const first = () => this.player.stops.filter(({ stageIndex }) => stageIndex === index)[0];
      const tab = button("", () => this.player.jump(first().step.name));
      tab.append(html("span", { class: "number", "data-name": stage.name }, String(index + 1)), " ", html("span", {}, ...typeset(stage.title)));
      return tab;
    });
    const steps = lesson.stages.flatMap((stage) => stage.steps);
    // Replacing a tab would lose a press on it, or the keyboard's focus.
    const looks = (/** @type {Element[]} */ buttons) => buttons.map((tab) => tab.innerHTML).join();
    if (looks(tabs) !== looks([...this.tabs.children])) this.tabs.replaceChildren(...tabs);
    this.tabs.hidden = tabs.length < 2;
    this.stepping.style.visibility = steps.length < 2 && !this.player.onLeave ? "hidden" : "";
    this.everyStep.hidden = this.player.route.keys.length === steps.length;
    this.algorithm.hidden = !lesson.algorithm.length;
    this.predict.hidden = !steps.some((step) => step.question);
  }

  /** @param {Record<string, () => void>} actions */
  setActions(actions) {
    if (Object.keys(actions).join("") === this.actions.textContent) return;
    this.actions.replaceChildren(...Object.keys(actions).map((name) => button(name, () => this.player.actions[name]())));
  }

  /** @param {import("./types.js").Stage} stage */
  update(stage) {
    const { player } = this;
    const { stop, stops, everyStep, score } = player;
    [...this.tabs.children].forEach((tab, index) => tab.setAttribute("aria-current", index === stop.stageIndex ? "step" : "false"));
    // Disabling a button for real would drop the keyboard's focus.
    this.back.setAttribute("aria-disabled", String(!player.neighbour(-1) && !player.onLeave));
    this.forward.setAttribute("aria-disabled", String(!player.neighbour(1) && !player.onLeave));
    const playing = player.timer !== 0;
    this.play.querySelector("path")?.setAttribute("d", playing ? ICONS.pause : ICONS.play);
    this.play.title = this.play.ariaLabel = playing ? "Pause" : "Play";
    this.scrubber.max = String(stops.length);
    this.scrubber.value = String(stops.indexOf(everyStep ? stop : stop.key) + 1);
    this.count.textContent = this.scrubber.ariaValueText = stop.step.label;
    this.count.classList.toggle("roomy", everyStep);
    this.everyStep.ariaPressed = String(everyStep);
    this.algorithm.ariaPressed = String(player.showingAlgorithm);
    this.switch.hidden = !stage.switch;
    // It keeps its room on a step that has only one view, so that the controls do not move.
    this.switch.style.visibility = player.step.alternative ? "" : "hidden";
    this.sides.forEach((side, index) => {
      side.textContent = stage.switch?.[index] ?? "";
      side.ariaPressed = String(player.alternative === (index === 1));
    });
    this.predict.ariaPressed = String(player.predicting);
    this.predict.textContent = player.predicting && score.asked ? `Predict ${score.right}/${score.asked}` : "Predict";
  }
}
