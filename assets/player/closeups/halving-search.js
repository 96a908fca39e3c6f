// The guesses coming down to meet the estimates, and the direction of the edge just sampled.

/** @import { TraceWindow, Step } from "../model/trace-window.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { barChart, chip, degreeMarks, heading } from "./shared.js";

const SHOWN = 8;

/** @returns {Closeup} */
export function halvingCloseup() {
  return {
    legend: [
      ["in", "points away: scores"],
      ["out", "points back: 0"],
    ],
    draw({ trace, state, overview, progress, veiled }) {
      const now = overview.guess ?? 0;
      const first = Math.max(0, now - SHOWN);
      /** @type {[guess: number, found: number | null][]} */
      const tries = Array.from({ length: now - first }, (_, k) => overview[first + k + 1]);
      // Each halving takes the same length off a bar, until the estimates come into view.
      const height = (/** @type {number} */ x) => 1 + Math.log2(x / tries[0][0]) / (SHOWN + 3);
      const bars = tries.map(([guess, found], k) => {
        const last = k === tries.length - 1;
        const shown =
          found ??
          (last && !veiled && "mean" in progress.values ? Number(progress.estimate) : null);
        const look = found === null ? "current" : found >= guess ? "chosen" : "found";
        const label = last && shown !== null ? number(shown) : "";
        return {
          outline: height(guess),
          height: shown ? Math.max(height(shown), 0.03) : 0,
          look,
          label,
        };
      });
      const guess = tries.at(-1)?.[0];
      const title = heading(
        guess ? `Guess ${now}: ${number(guess)}` : "The guesses",
        "▯ guess ▮ estimate",
      );
      const marks = degreeMarks(state);
      const { a, b, score } = state.step.values;
      if (score !== undefined) {
        const towards = score ? b : a;
        marks.edges.set(edgeKey(a, b), {
          look: score ? "in" : "out",
          towards,
          label: number(score),
        });
      }
      if (now)
        return { parts: [title, barChart(bars, SHOWN), direction(trace, state.step)], marks };
      // With no guesses to show, there is room for the latest edge and the sum.
      const past = trace.steps.slice(0, state.step.number - trace.first + 1);
      const last = past.findLast(({ values }) => "per" in values);
      const { per, mean } = last?.values ?? {};
      const sum = last && !veiled ? `mean degree ${number(per)} × mean score ${number(mean)}` : "";
      const edge = direction(trace, last ?? state.step);
      return { parts: [heading("The latest edge sampled", ""), edge, el("p", "", sum)], marks };
    },
  };
}

/**
 * @param {TraceWindow} trace
 * @param {Step} step
 */
export function direction(trace, { values: { a, b, own, other, score } }) {
  if (score === undefined) return el("p", "gap", "Edges point from lower degree to higher.");
  const arrow = el("b", "", score ? "⟶" : "⟵");
  return el(
    "div",
    "list",
    `degree ${number(own)}`,
    chip(trace, a),
    arrow,
    chip(trace, b),
    `degree ${number(other)}`,
  );
}
