/** @import { Kind, Question } from "../types.js" */
/** @import { TraceWindow } from "./trace-window.js" */
import { isNumber } from "./typed-number.js";

/**
 * An option's place among the choices and then the targets, or what was typed. Null asks to be shown.
 * @typedef {number | string | null} Reply
 */

/**
 * @typedef {object} Verdict
 * @property {Question} question
 * @property {Reply} reply
 * @property {boolean | null} right Null if the answer was only shown.
 * @property {boolean} mastered Whether this answer retired its kind.
 */

/** @typedef {Kind & {streak: number, tried: boolean}} Standing `streak` is right answers in a row. */

const MOST_FOILS = 3; // For one kind, in one run.

/** Predict mode: which questions are still to be asked, and which kinds have been mastered. */
export class Quiz {
  on = false;
  /** Whether a kind is asked even once it has retired. */
  thorough = false;
  /** @type {Standing[]} */
  standings;
  /** @type {Set<string>} The kinds that have been mastered at any time. */
  mastered;
  /** @type {Set<string>} */
  #answered = new Set();
  /** @type {Map<string, number>} By kind, as is the next. */
  #shown = new Map();
  /** @type {Map<string, number>} */
  #foils = new Map();

  /**
   * @param {Kind[]} kinds
   * @param {Quiz} [earlier] On the last graph. What it left unmastered is carried on with.
   */
  constructor(kinds, earlier) {
    const carried = earlier?.standings.some((kind) => !isMastered(kind)) ? earlier : null;
    this.standings = carried?.standings ?? kinds.map((k) => ({ ...k, streak: 0, tried: false }));
    this.thorough = earlier?.thorough ?? false;
    this.mastered = earlier?.mastered ?? new Set();
  }

  get started() {
    return this.#answered.size > 0;
  }

  /**
   * The first open question at this step or after it.
   * @param {Pick<TraceWindow, "questions">} trace
   * @param {number} from
   */
  next({ questions }, from) {
    return questions.find((question) => question.at >= from && this.#isOpen(question)) ?? null;
  }

  /**
   * @param {Pick<TraceWindow, "questions">} trace
   * @param {number} step
   */
  at(trace, step) {
    const question = this.next(trace, step);
    return question?.at === step ? question : null;
  }

  /**
   * Whether the question before this one was passed over, since its kind had retired.
   * @param {Pick<TraceWindow, "questions">} trace
   * @param {Question} question
   */
  followsSkipped({ questions }, question) {
    const before = questions[questions.indexOf(question) - 1];
    return (
      Boolean(before) &&
      this.#isRetired(this.#standing(before.kind)) &&
      !this.#answered.has(keyOf(before))
    );
  }

  /**
   * How far playing may go: no further than the first open question, which may be here.
   * @param {Pick<TraceWindow, "questions" | "last">} trace
   * @param {number} from
   * @param {number} to
   */
  limit(trace, from, to) {
    return this.on ? Math.min(to, this.next(trace, from)?.at ?? trace.last + 1) : to;
  }

  /**
   * How far any jump may go: not over the closing question, whose answer the last step shows.
   * @param {Pick<TraceWindow, "questions">} trace
   * @param {number} from
   * @param {number} to
   */
  barrier({ questions }, from, to) {
    const closing = questions.findLast((q) => this.#standing(q.kind).closing);
    return closing && closing.at >= from && this.#isOpen(closing) ? Math.min(to, closing.at) : to;
  }

  /**
   * @param {Question} question
   * @param {Reply} reply
   * @returns {Verdict}
   */
  answer(question, reply) {
    const right = reply === null ? null : isRight(question, reply);
    const foiled = this.#foiled(question);
    const standing = this.#standing(question.kind);
    const before = isMastered(standing);
    this.#answered.add(keyOf(question));
    for (const { name } of foiled) count(this.#foils, name);
    if (right === null) count(this.#shown, question.kind);
    else if (!right) {
      for (const kind of foiled.length ? foiled : [standing]) {
        Object.assign(kind, { streak: 0, tried: true });
      }
    } else if (!foiled.length)
      Object.assign(standing, { streak: standing.streak + 1, tried: true });
    const mastered = !before && isMastered(standing);
    if (mastered) this.mastered.add(standing.name);
    return { question, reply, right, mastered };
  }

  /** @param {Question} question */
  #isOpen(question) {
    if (!this.on || this.#answered.has(keyOf(question))) return false;
    return !this.#isRetired(this.#standing(question.kind)) || this.#foiled(question).length > 0;
  }

  /**
   * A kind also retires once it has been shown as often, so that a lecture moves on.
   * @param {Standing} kind
   */
  #isRetired(kind) {
    if (this.thorough) return false;
    return !kind.closing && (isMastered(kind) || (this.#shown.get(kind.name) ?? 0) >= kind.needs);
  }

  /**
   * The kinds for whose sake a question of a retired kind is still asked.
   * @param {Question} question
   */
  #foiled({ kind, foilFor }) {
    if (!this.#isRetired(this.#standing(kind))) return [];
    return foilFor
      .filter((name) => (this.#foils.get(name) ?? 0) < MOST_FOILS)
      .map((name) => this.#standing(name))
      .filter((other) => !this.#isRetired(other));
  }

  /** @param {string} kind */
  #standing(kind) {
    return /** @type {Standing} */ (this.standings.find(({ name }) => name === kind));
  }
}

/** @param {Standing} kind */
export function isMastered({ streak, needs }) {
  return streak >= needs;
}

/** @param {Question} question */
export function isTyped({ choices, targets }) {
  return !choices.length && !targets.length;
}

/**
 * @param {Question} question
 * @param {number | string} reply
 */
function isRight({ right }, reply) {
  return typeof reply === "string" ? isNumber(reply, right[0]) : right.includes(reply);
}

/** @param {Question} question */
function keyOf({ at, kind }) {
  return `${at}/${kind}`;
}

/**
 * @param {Map<string, number>} counts
 * @param {string} key
 */
function count(counts, key) {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
