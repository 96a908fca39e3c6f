// The step in words: its line of pseudocode, and its sentence.

/** @import { Run } from "../types.js" */
/** @import { TraceWindow, Step } from "../model/trace-window.js" */
/** @import { Frame } from "../player.js" */
import { el } from "../dom.js";
import { fill } from "../model/text.js";

export class Pseudocode {
  /** @type {{top: number, height: number}[]} Measuring at each step would force a layout. */
  #places = [];
  #room = 0;
  /** @type {number | null} */
  #lit = -1;

  /** @param {Run} run */
  constructor(run) {
    /** @type {number[] | undefined} The numbers of its lines, if it is a student's source. */
    this.numbers = run.closeup.numbers;
    this.lines = run.pseudocode.map((line, k) => {
      const pieces = this.numbers ? [{ text: line }] : fill(line, run.constants, String);
      const text = pieces.map((piece) => piece.text).join("");
      const item = el("li", "", text.trimStart());
      item.setAttribute("style", `--sl-indent: ${text.length - text.trimStart().length}ch`);
      if (this.numbers) item.dataset.number = `${this.numbers[k]}`;
      return item;
    });
    this.element = el("ol", "card pseudocode", ...this.lines);
    this.element.ariaLabel = "Pseudocode";
    this.element.tabIndex = 0;
  }

  /** Take up a new size. */
  refresh() {
    const { scrollHeight, clientHeight } = this.element;
    this.#room = scrollHeight > clientHeight ? clientHeight : 0;
    this.#places = this.lines.map((line) => ({ top: line.offsetTop, height: line.offsetHeight }));
    this.#lit = -1;
  }

  /** @param {Frame} frame */
  draw({ state: { step }, turn }) {
    const line = this.numbers?.indexOf(step.values.at ?? step.values.line) ?? step.type.line;
    // Which line was reached would often answer the open question.
    const lit = turn?.question ? null : step.type.kind === "started" ? 0 : line;
    if (lit === this.#lit) return;
    this.#lit = lit;
    for (const [k, line] of this.lines.entries()) line.ariaCurrent = k === lit ? "step" : null;
    // Long pseudocode moves by whole pages, so that it keeps still within a loop.
    const place = this.#places[lit ?? 0];
    if (!this.#room || !place) return;
    const overlap = 0.3 * this.#room;
    const beyond = Math.max(0, place.top + place.height - this.#room);
    const page = Math.ceil(beyond / (this.#room - overlap)) * (this.#room - overlap);
    this.element.scrollTop = this.#places.find(({ top }) => page && top >= page)?.top ?? page;
  }
}

export class Sentence {
  element = el("p", "sentence");

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
  }

  /** @param {Frame} frame */
  draw({ trace, state: { step }, detour, playing, veiled }) {
    this.element.ariaLive = playing ? "off" : "polite";
    const [, name] = this.run.moments.find(([at]) => at === step.number && !detour) ?? [];
    const moment = name ? el("span", "moment", `◆ ${name}`) : "";
    const sentence = el("span", "", ...sentenceOf(this.run, trace, step, !detour && !veiled));
    this.element.replaceChildren(sentence, moment);
  }
}

/**
 * @param {Run} run
 * @param {TraceWindow} trace
 * @param {Step} step
 */
export function sentenceOf(run, trace, step, withEffect = true) {
  const { sentence, effect } = step.type;
  return filled(withEffect ? `${sentence} ${effect}`.trim() : sentence, run, trace, step);
}

/**
 * A sentence with a step's values put in, in bold.
 * @param {string} template
 * @param {Run} run
 * @param {TraceWindow} trace
 * @param {Step} step
 */
function filled(template, run, trace, step) {
  const values = { ...run.constants, sample: step.sample, ...step.values };
  const pieces = fill(template, values, trace.nameOf);
  return pieces.map(({ text, role }) => (role === "words" ? text : el("b", role, text)));
}
