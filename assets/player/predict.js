/** @import { Reply, Verdict } from "./model/quiz.js" */
/** @import { Timeline } from "./model/timeline.js" */
/** @import { Question } from "./types.js" */
import { Quiz } from "./model/quiz.js";

/**
 * @typedef {object} Turn Where the student stands, for the panels to draw.
 * @property {Question | null} question The open one.
 * @property {Verdict | null} verdict On the last answer. With a question, it is only a tick.
 * @property {Quiz} quiz
 * @property {boolean} ended
 */

/** Leads the student through a run: to a question, to the step that answers it, and on. */
export class Predict {
  /** @type {{verdict: Verdict, step: number, pause: boolean} | null} */
  #last = null;
  #reported = false;

  /**
   * @param {Timeline} timeline
   * @param {Quiz | undefined} earlier
   * @param {(detail: object) => void} report Told what is mastered, as that grows and at the end.
   */
  constructor(timeline, earlier, report) {
    this.timeline = timeline;
    this.quiz = new Quiz(timeline.run.kinds, earlier);
    this.report = () => {
      const { algorithm, kinds } = timeline.run;
      report({ algorithm, mastered: [...this.quiz.mastered], kinds: kinds.length });
    };
    timeline.barrier = (trace, from, to) => this.quiz.barrier(trace, from, to);
  }

  get on() {
    return this.quiz.on;
  }

  set on(on) {
    if (this.on && !on && this.quiz.started && !this.#reported) this.report();
    this.quiz.on = on && this.timeline.run.kinds.length > 0;
    this.#last = null;
    if (on) this.timeline.detour = null;
  }

  get ended() {
    return this.timeline.main.step === this.timeline.run.steps - 1;
  }

  /** Whether all that would give the run's answer away is kept back. */
  get veiled() {
    return this.on && !this.ended;
  }

  /** @returns {Turn | null} */
  get turn() {
    const { quiz, timeline, ended } = this;
    const { trace, step } = timeline.main;
    if (!this.on) return null;
    const last = this.#last?.step === step ? this.#last : null;
    const question = last?.pause ? null : quiz.at(trace, step);
    return { question, verdict: last?.verdict ?? null, quiz, ended };
  }

  /** Take note of a move, however it was made. */
  moved() {
    if (this.#last?.step !== this.timeline.main.step) this.#last = null;
    const over = this.on && this.ended && this.quiz.started;
    if (over && !this.#reported) this.report();
    this.#reported = over;
  }

  /** @param {Reply} reply */
  answer(reply) {
    const { quiz, timeline } = this;
    const [question, { trace }] = [this.turn?.question, timeline.main];
    if (!question) return;
    const verdict = quiz.answer(question, reply);
    const next = quiz.next(trace, question.at);
    // Right clicks follow one another within a sample, with nothing to press between them.
    const clicked = typeof reply === "number" && reply >= question.choices.length;
    const same = next && trace.at(next.at).sample === trace.at(question.at).sample;
    const flows = next && same && clicked && verdict.right && !verdict.mastered;
    const step = flows ? next.at : Math.min(question.settled, next?.at ?? Infinity);
    this.#last = { verdict, step, pause: !flows };
    if (verdict.mastered && step < timeline.run.steps - 1) this.report();
    timeline.go({ step });
  }

  /** To the next question or, if there is none, to the end. */
  goOn() {
    const { trace, step } = this.timeline.main;
    this.#last = null;
    this.timeline.go({ step: this.quiz.next(trace, step)?.at ?? Infinity });
  }

  /** What a clicker's next button does here. False if it should just take a step. */
  forward() {
    const { question, verdict } = this.turn ?? {};
    if (question) this.answer(null);
    else if (
      verdict &&
      (this.ended || this.quiz.at(this.timeline.main.trace, this.#last?.step ?? 0))
    )
      this.goOn();
    else return false;
    return true;
  }

  /** The same run from its start, with its questions open again. */
  restart() {
    this.quiz = new Quiz(this.timeline.run.kinds, this.quiz);
    this.on = true;
    this.timeline.go({ step: 0 });
  }
}
