// The step in words: its line of pseudocode, and its sentence.

/** @import { Run } from "../types.js" */
/** @import { TraceWindow, Step } from "../model/trace-window.js" */
/** @import { Frame } from "../player.js" */
import { el } from "../dom.js";
import { fill } from "../model/text.js";

export class Pseudocode {
  /** @param {Run} run */
  constructor(run) {
    this.lines = run.pseudocode.map((line) => {
      const pieces = fill(line, run.constants, String);
      return el("li", "", pieces.map(({ text }) => text).join(""));
    });
    this.element = el("ol", "card pseudocode", ...this.lines);
    this.element.ariaLabel = "Pseudocode";
  }

  /** @param {Frame} frame */
  draw({ state: { step } }) {
    const lit = step.type.kind === "started" ? 0 : step.type.line;
    for (const [k, line] of this.lines.entries()) line.ariaCurrent = k === lit ? "step" : null;
  }
}

export class Sentence {
  element = el("p", "sentence");

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
  }

  /** @param {Frame} frame */
  draw({ trace, state: { step }, detour, playing }) {
    this.element.ariaLive = playing ? "off" : "polite";
    this.element.replaceChildren(el("span", "", ...sentenceOf(this.run, trace, step, !detour)));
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
export function filled(template, run, trace, step) {
  const values = { ...run.constants, sample: step.sample, ...step.values };
  const pieces = fill(template, values, trace.nameOf);
  return pieces.map(({ text, role }) => (role === "words" ? text : el("b", role, text)));
}
