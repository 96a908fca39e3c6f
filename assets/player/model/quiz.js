/** @import { TraceWindow } from "./trace-window.js" */

/**
 * @typedef {object} Question
 * @property {number} at The step at which it is asked.
 * @property {number} settled The step that gives the answer.
 * @property {number} prompt Its index among the run's prompts.
 * @property {string[]} choices
 * @property {number} right
 * @property {number | null | undefined} chosen Null if it was skipped, undefined while it is open.
 */

/** Predict mode: which questions have been answered, and how well. */
export class Quiz {
  on = false;
  /** @type {Map<number, {chosen: number | null, right: boolean}>} By the question's step. */
  #answers = new Map();

  /**
   * @param {TraceWindow} trace
   * @param {number} step
   * @returns {Question | null}
   */
  at(trace, step) {
    const found = this.on && trace.questions.find(([at]) => at === step);
    if (!found) return null;
    const [at, settled, prompt, choices, right] = found;
    return { at, settled, prompt, choices, right, chosen: this.#answers.get(at)?.chosen };
  }

  /**
   * How far a move forward may go: no further than the first open question, which may be here.
   * @param {TraceWindow} trace
   * @param {number} from
   * @param {number} to
   */
  limit(trace, from, to) {
    if (!this.on) return to;
    const open = trace.questions.find(([at]) => at >= from && at <= to && !this.#answers.has(at));
    return open?.[0] ?? Math.min(to, trace.last + 1);
  }

  /**
   * Only the first answer to a question counts.
   * @param {Question} question
   * @param {number | null} chosen
   */
  answer({ at, right, choices }, chosen) {
    if (this.#answers.has(at) || (chosen ?? 0) >= choices.length) return;
    this.#answers.set(at, { chosen, right: chosen === right });
  }

  get score() {
    const given = [...this.#answers.values()].filter(({ chosen }) => chosen !== null);
    return { right: given.filter(({ right }) => right).length, asked: given.length };
  }
}

/** @param {Question | null} question */
export function isOpen(question) {
  return question !== null && question.chosen === undefined;
}
