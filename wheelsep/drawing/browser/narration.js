// @ts-check
// What stands under the picture: the sentence, its source in the paper, and the ways on from it.
import { button, html } from "./dom.js";
import { explained } from "./terms.js";
import { typeset } from "./typeset.js";

/** @typedef {import("./player.js").Player} Player */

/** @type {Record<string, string>} */
const OUTCOME_MARKS = { right: "✓ ", wrong: "✗ " };

/**
 * A link into the app or the site, or null where this lesson stands alone.
 * @param {Player} player
 * @param {string} address
 * @param {string} label
 */
function linkElement(player, address, label) {
  const found = player.resolve(address);
  return found && html("a", { ...found }, label);
}

/**
 * @param {Player} player
 * @param {string} source
 * @param {Record<string, string>} citations
 */
function sourceElement(player, source, citations) {
  const phrases = Object.keys(citations).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${phrases.map((phrase) => phrase.replace(/[()]/g, "\\$&")).join("|") || "(?!)"})(?!\\d)`);
  const parts = source.split(pattern).map((part, index) => (index % 2 && linkElement(player, citations[part], part)) || part);
  return html("span", { class: "source" }, ...parts);
}

/**
 * The reply to a click that is no move. It floats, so that the sentence and the picture stay put.
 * @param {import("./types.js").Line} line
 */
export function replyElement(line) {
  return html("p", { class: "reply" }, ...typeset(line));
}

/**
 * @param {Player} player
 * @param {import("./types.js").Lesson} lesson
 */
export function narrationOf(player, lesson) {
  const { stop, step, situation } = player;
  const outcome = situation?.outcome ? [html("strong", { class: situation.outcome }, OUTCOME_MARKS[situation.outcome])] : [];
  const hint = player.onPick && step.pickHint && !player.presenting ? ` ${step.pickHint}` : "";
  const source = step.source ? [" ", sourceElement(player, step.source, lesson.citations)] : [];
  const sentence = html("p", { class: "sentence" }, ...outcome, ...explained((situation ?? step).sentence, lesson.terms), hint, ...source);
  /** @type {HTMLElement[]} */
  const ways = step.links.flatMap(({ label, address }) => linkElement(player, address, label) || []);
  const offer = (/** @type {string} */ label, /** @type {() => void} */ action) =>
    ways.push(
      button(label, () => {
        player.element.focus({ preventScroll: true });
        action();
      }),
    );
  if (step.handsOn && player.pick !== step.handsOn.start) offer("Start again", () => player.startAgain());
  if (!player.everyStep && stop.key !== stop) offer("Close details", () => player.jump(stop.key.step.name));
  if (!player.everyStep && stop.details.length) {
    offer(`Open ${stop.details.length} detail${stop.details.length > 1 ? "s" : ""}`, () => player.jump(stop.details[0].step.name));
  }
  return ways.length ? [sentence, html("div", { class: "ways" }, ...ways)] : [sentence];
}
