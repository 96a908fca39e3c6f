/** @import { Run } from "../types.js" */
/** @import { Question } from "../model/quiz.js" */
/** @import { Frame } from "../player.js" */

import { button, el } from "../dom.js";
import { shortIds } from "../model/text.js";
import { filled, sentenceOf } from "./step-text.js";

/** The question of predict mode, and then the answer with its reason. It lies over the chart. */
export class QuizPanel {
  element = el("section", "quiz");
  #shown = "";

  /**
   * @param {Run} run
   * @param {(chosen: number | null) => void} answer
   * @param {() => void} goOn
   */
  constructor(run, answer, goOn) {
    this.run = run;
    this.answer = answer;
    this.goOn = goOn;
    this.element.ariaLabel = "Prediction";
    this.element.ariaLive = "polite";
  }

  /** @param {Frame} frame */
  draw({ trace, question }) {
    const shown = question ? `${question.at}/${question.chosen}` : "";
    this.element.hidden = !question;
    if (shown === this.#shown) return;
    this.#shown = shown;
    const held = this.element.contains(document.activeElement);
    if (!question) this.element.replaceChildren();
    else if (question.chosen === undefined) this.#ask(trace, question);
    else this.#tell(trace, question);
    const next = this.element.querySelector("button") ?? this.element.closest(".sl-player");
    if (held && next instanceof HTMLElement) next.focus({ preventScroll: true });
  }

  /**
   * @param {Frame["trace"]} trace
   * @param {Question} question
   */
  #ask(trace, { at, prompt, choices }) {
    const words = filled(this.run.prompts[prompt].text, this.run, trace, trace.at(at));
    const buttons = choices.map((text, k) => {
      const choice = shortIds(text, trace.digits);
      const made = button(choice, `Key ${k + 1}`, () => this.answer(k));
      made.classList.add("sl-choice");
      return made;
    });
    const skip = button("Skip", "Show the answer, and leave the score", () => this.answer(null));
    this.element.replaceChildren(el("h3", "", ...words), el("div", "tools", ...buttons, skip));
  }

  /**
   * @param {Frame["trace"]} trace
   * @param {Question} question
   */
  #tell(trace, { settled, prompt, choices, right, chosen }) {
    const [look, verdict] =
      chosen === null
        ? ["", "The answer"]
        : chosen === right
          ? ["good", "✓ Right"]
          : ["bad", "✗ Not so"];
    const reason = [
      this.run.prompts[prompt].rule,
      " ",
      ...sentenceOf(this.run, trace, trace.at(settled)),
    ];
    this.element.replaceChildren(
      el(
        "h3",
        "",
        el("span", `mark ${look}`, verdict),
        ` ${shortIds(choices[right], trace.digits)}`,
      ),
      el("p", "", ...reason),
      el("div", "tools", button("Watch it happen", "Next step (→)", this.goOn)),
    );
  }
}
