/** @import { Question, Run } from "../types.js" */
/** @import { Quiz, Reply, Standing, Verdict } from "../model/quiz.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { Frame } from "../player.js" */

import { button, el } from "../dom.js";
import { isMastered, isTyped } from "../model/quiz.js";
import { number } from "../model/text.js";
import { readingsOf } from "../model/typed-number.js";
import { sentenceOf } from "./step-text.js";

const NO_NUMBER = "Type one number, such as 3, 0.125 or 1/8. A sum is not worked out for you.";
const SKIPPED = "Moves that you have mastered were made for you. ";

/**
 * @typedef {object} Moves
 * @property {(reply: Reply) => void} answer
 * @property {() => void} goOn
 * @property {() => void} restart
 * @property {(() => Promise<void>) | null} fresh Null where there is no server to draw a graph.
 */

/** Predict mode's panel, in the sentence's place: a question, its verdict, or what was mastered. */
export class QuizPanel {
  #words = el("div", "quiz-words");
  #tools = el("div", "tools");
  #problem = el("p", "quiz-problem");
  element = el("section", "quiz", this.#words, this.#problem, this.#tools);
  /** @type {unknown[]} */
  #shown = [];

  /**
   * @param {Run} run
   * @param {Moves} moves
   * @param {boolean} practising Whether the graph is a fresh one already.
   */
  constructor(run, moves, practising) {
    this.practising = practising;
    this.run = run;
    this.moves = moves;
    this.element.ariaLabel = "Do it yourself";
    this.element.tabIndex = -1;
    this.#problem.role = "alert";
  }

  /**
   * @param {Frame} frame
   * @returns {boolean} Whether a student who is at the player has just been given a question.
   */
  draw({ mainTrace: trace, progress, turn, playing }) {
    this.element.hidden = !turn;
    const shown = [turn?.question, turn?.verdict, turn?.quiz, turn && progress.number];
    if (shown.every((part, k) => part === this.#shown[k])) return false;
    this.#shown = shown;
    if (!turn) return false;
    const { question, verdict, quiz, ended } = turn;
    const active = document.activeElement;
    const held = Boolean(this.element.parentElement?.contains(active));
    this.#words.ariaLive = playing && !question ? "off" : "polite";
    this.#problem.textContent = "";
    if (question) this.#ask(trace, question, verdict, quiz.followsSkipped(trace, question));
    else if (verdict) this.#tell(trace, verdict, turn);
    else if (ended && quiz.started) this.#sumUp(quiz);
    else this.#invite(sentenceOf(this.run, trace, progress, false), quiz, ended);
    this.#tools.append(el("div", "tools quiz-aside", ...this.#aside(quiz, question, ended)));
    if (held && (question || verdict || this.element.contains(active) || !active?.isConnected)) {
      this.focus();
    }
    return held && question !== null;
  }

  /** On what Enter should press. A phone's keyboard would cover the graph, so it is not opened. */
  focus() {
    const typing = !matchMedia("(pointer: coarse)").matches;
    const first = this.element.querySelector(typing ? "input, .sl-main" : "[type=button].sl-main");
    (first instanceof HTMLElement ? first : this.element).focus({ preventScroll: true });
  }

  /** @param {string} key A digit, which picks that choice or begins a typed answer. */
  choose(key) {
    const field = this.element.querySelector("input");
    if (field) {
      field.value += key;
      field.focus();
    } else {
      const choice = this.element.querySelectorAll(".sl-choice")[Number(key) - 1];
      if (choice instanceof HTMLElement) choice.click();
    }
  }

  /**
   * @param {TraceWindow} trace
   * @param {Question} question
   * @param {Verdict | null} earlier
   * @param {boolean} skipped
   */
  #ask(trace, question, earlier, skipped) {
    const { given, prompt, choices } = question;
    const tick = earlier ? [el("span", "mark good", "✓ Right"), " "] : [];
    this.#words.replaceChildren(
      el("p", "", skipped ? el("i", "", SKIPPED) : "", ...withNames(given, trace)),
      el("h3", "", ...tick, ...withNames(prompt, trace)),
    );
    const buttons = choices.map((text, k) => {
      const choice = button("", `Key ${k + 1}`, () => this.moves.answer(k));
      choice.append(el("span", "", ...withNames(text, trace)));
      choice.classList.add("sl-choice");
      return choice;
    });
    const show = button("Show me", "Show the answer (→)", () => this.moves.answer(null));
    this.#tools.replaceChildren(...(isTyped(question) ? [this.#form()] : buttons), show);
  }

  #form() {
    const field = el("input", "field answer");
    Object.assign(field, { ariaLabel: "Your answer", autocomplete: "off", maxLength: 30 });
    Object.assign(field, { placeholder: "a number or a/b", enterKeyHint: "done" });
    const form = el("form", "tools", field, el("button", "button main", "Check"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (readingsOf(field.value).length) this.moves.answer(field.value);
      else this.#problem.textContent = NO_NUMBER;
    });
    return form;
  }

  /**
   * @param {TraceWindow} trace
   * @param {Verdict} verdict
   * @param {{quiz: Quiz, ended: boolean}} turn
   */
  #tell(trace, { question, reply, right, mastered }, { quiz, ended }) {
    const { choices, targets, wrong, otherwise, why } = question;
    const option = (/** @type {number} */ k) =>
      choices[k] ?? targets[k - choices.length].map((v) => `{${v}}`).join("–");
    const [value] = question.right;
    const answer = isTyped(question) ? number(value) : question.right.map(option).join(" or ");
    const shown = withNames(answer, trace);
    const own = typeof reply === "number" ? withNames(option(reply), trace) : [reply ?? ""];
    const title =
      right === null
        ? [el("span", "mark", "The answer"), " ", ...shown]
        : right
          ? [el("span", "mark good", "✓ Right"), " ", ...own]
          : [el("span", "mark bad", "✗ Not so"), " You said: ", ...own, ". The answer: ", ...shown];
    const picked = !right && typeof reply === "number";
    const fault = picked ? (wrong[reply] ?? (reply < choices.length ? "" : otherwise)) : "";
    this.#words.replaceChildren(
      el("h3", "", ...title),
      el("p", "", ...withNames(`${fault} ${why}`, trace)),
    );
    this.#tools.replaceChildren(main("Go on", "To the next question (Enter)", this.moves.goOn));
    if (!mastered) return;
    if (!quiz.thorough && !ended) {
      const keep = button("Keep asking", "Go on, and skip nothing that is mastered", () => {
        quiz.thorough = true;
        this.moves.goOn();
      });
      this.#tools.append(keep);
    }
    this.#tools.append(el("b", "mastered", `★ Mastered: ${lowered(question.kind)}`));
  }

  /**
   * @param {(Node | string)[]} sentence
   * @param {Quiz} quiz
   * @param {boolean} ended
   */
  #invite(sentence, { started }, ended) {
    const { fresh, goOn, restart } = this.moves;
    const title = started ? "" : el("h3", "", "Do it yourself: you make the algorithm's moves.");
    this.#words.replaceChildren(el("p", "", ...sentence), title);
    const offer = fresh && !started && !this.practising;
    const here = (offer ? button : main)(
      started ? "Next question" : offer ? "Use this run" : "Start",
      "To the next question",
      ended ? () => [restart(), goOn()] : goOn,
    );
    this.#tools.replaceChildren(
      offer ? this.#fresh("Start on a fresh small graph", main) : "",
      here,
    );
  }

  /** @param {Quiz} quiz */
  #sumUp({ standings }) {
    const done = standings.filter(isMastered).length;
    const count = done === standings.length ? `all ${done}` : `${done} of ${standings.length}`;
    this.#words.replaceChildren(
      el("h3", "", `You have mastered ${count}.`),
      el("ul", "", ...standings.map(standing)),
    );
    const { fresh, restart, goOn } = this.moves;
    const again = () => [restart(), goOn()];
    this.#tools.replaceChildren(
      fresh ? this.#fresh("Another graph", main) : main("Start again", "The same run", again),
    );
  }

  /**
   * The open question's own kind is not named, since that would often answer it.
   * @param {Quiz} quiz
   * @param {Question | null} question
   * @param {boolean} ended
   */
  #aside({ standings, started }, question, ended) {
    if (ended || !(started || question)) return [];
    const stars = standings.map(isMastered).sort().reverse();
    const tally = el("span", "stars", stars.map((won) => (won ? "★" : "☆")).join(""));
    tally.role = "img";
    tally.title = tally.ariaLabel = `Mastered: ${stars.filter(Boolean).length} of ${stars.length}`;
    return this.moves.fresh && !this.practising
      ? [tally, this.#fresh("Fresh graph", button)]
      : [tally];
  }

  /**
   * @param {string} label
   * @param {typeof button} make
   */
  #fresh(label, make) {
    return make(label, "Go on with a new small graph", () =>
      this.moves.fresh?.().catch((error) => (this.#problem.textContent = error.message)),
    );
  }
}

/** @type {typeof button} */
function main(content, label, action) {
  const made = button(content, label, action);
  made.classList.add("sl-main");
  return made;
}

/** @param {Standing} kind */
function standing(kind) {
  const { name, streak, needs, tried } = kind;
  if (isMastered(kind)) return el("li", "mastered", `★ ${name}`);
  return el(
    "li",
    "",
    `☆ ${name}: ${tried ? `needs ${needs} right in a row, has ${streak}` : "not tried"}`,
  );
}

/** @param {string} text */
function lowered(text) {
  return text[0].toLowerCase() + text.slice(1);
}

/**
 * See `named` in sublinear_core/query_model/questions.py.
 * @param {string} text
 * @param {TraceWindow} trace
 */
function withNames(text, trace) {
  return text.split(/(\{\d+\}(?:–\{\d+\})*)/).map((piece, k) => {
    if (k % 2 === 0) return piece;
    return el("b", "name", (piece.match(/\d+/g) ?? []).map(Number).map(trace.nameOf).join("–"));
  });
}
