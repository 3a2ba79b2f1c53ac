// @ts-check
// Predict mode: one question, its answer, and the reason.
import { button, html } from "./dom.js";
import { parseFraction } from "./fractions.js";
import { explained } from "./terms.js";
import { typeset } from "./typeset.js";

export class QuestionView {
  /**
   * @param {import("./types.js").Question} question
   * @param {(correct: boolean) => void} onAnswer
   * @param {() => void} onContinue
   * @param {import("./types.js").Term[]} terms
   */
  constructor(question, onAnswer, onContinue, terms) {
    this.question = question;
    this.onAnswer = onAnswer;
    this.answered = false;
    this.message = html("p", {}, html("strong", {}, "Predict: "), ...explained(question.prompt, terms));
    this.next = button("Skip", onContinue);
    this.answers = html("div", { class: "answers", role: "group", "aria-label": "Answers" }, ...this.inputs(), this.next);
    this.element = html("div", { class: "question" }, this.message, this.answers);
  }

  inputs() {
    const { choices, value, reason, tolerance } = this.question;
    if (value === null) {
      return choices.filter((choice) => choice.label.length).map((choice) => {
        const element = button("", () => this.judge(choice.correct, choice.reason));
        element.append(...typeset(choice.label));
        return element;
      });
    }
    const field = html("input", { "aria-label": "Your answer", placeholder: "such as 2/5", size: 10, maxlength: 200 });
    const form = html("form", {}, field, html("button", {}, "Check"));
    field.addEventListener("input", () => field.setCustomValidity(""));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const [given, right, slack] = [field.value, value, tolerance].map(parseFraction);
      if (given && right && slack) {
        const miss = given[0] * right[1] - right[0] * given[1];
        return this.judge((miss < 0n ? -miss : miss) * slack[1] <= slack[0] * given[1] * right[1], reason);
      }
      field.setCustomValidity("Type a number such as 2, -1/3 or 0.4.");
      field.reportValidity();
    });
    return [form];
  }

  /**
   * Focus the answer field, or else what holds the choices, so that Tab reaches the first.
   * A focused choice would look like a hint, and a second press of Enter would give it.
   * @param {HTMLElement | undefined} picture  Where the choices are, if they have no buttons.
   */
  focus(picture) {
    const field = this.element.querySelector("input");
    if (field) return field.focus();
    const holder = this.question.choices.some(({ label }) => label.length) ? this.answers : (picture ?? this.answers);
    holder.tabIndex = -1;
    holder.addEventListener("blur", () => holder.removeAttribute("tabindex"), { once: true });
    holder.focus({ preventScroll: true });
  }

  /** @param {import("./types.js").Target} node */
  isChoice(node) {
    return this.question.choices.some((choice) => choice.node === node.id);
  }

  /** @param {import("./types.js").Target} node */
  accepts(node) {
    // Nodes of the same kind as the choices share the start of their id.
    return !this.answered && node.type === "node" && this.question.choices.some((choice) => choice.node[0] === node.id[0]);
  }

  /** @param {import("./types.js").Target} node */
  click(node) {
    const choice = this.question.choices.find((candidate) => candidate.node === node.id);
    this.judge(choice?.correct ?? false, choice?.reason ?? this.question.reason);
  }

  /**
   * @param {boolean} correct
   * @param {import("./types.js").Line} reason
   */
  judge(correct, reason) {
    this.answered = true;
    const verdict = html("strong", { class: correct ? "right" : "wrong" }, correct ? "✓ Right. " : "✗ Not quite. ");
    this.message.replaceChildren(verdict, ...typeset(reason));
    this.next.textContent = "Continue";
    this.answers.replaceChildren(this.next);
    this.onAnswer(correct);
    this.next.focus();
  }
}
