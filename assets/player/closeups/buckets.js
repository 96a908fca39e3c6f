// The histogram of sampled degrees, its threshold, and what the small buckets cost.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { edgeKey } from "../model/reel.js";
import { number } from "../model/text.js";
import { barChart, degreeMarks, heading } from "./parts.js";

const MOST_BARS = 70;

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function bucketsCloseup({ beta, threshold, samples, corrected }) {
  const height = (/** @type {number} */ hits) =>
    Math.log(1 + hits) / Math.log(1 + Math.max(samples, 2 * threshold));
  const degree = (/** @type {number} */ bucket) => number(Math.ceil((1 + beta) ** bucket));
  return {
    legend: corrected ? [["open", "into a small bucket"]] : [],
    draw({ state, board }) {
      const { values } = state.step;
      const all = Object.keys(board)
        .map(Number)
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      const buckets = all.slice(0, MOST_BARS);
      const bars = buckets.map((bucket) => {
        const now = bucket in (values.post ?? {});
        const look = now ? "current" : board[bucket] >= threshold ? "found" : "pale";
        return { height: height(board[bucket]), look, label: now ? number(board[bucket]) : "" };
      });
      const rule = {
        height: height(threshold),
        label: `big from ${number(threshold)} hits`,
        look: "stop",
      };
      const span = all.length ? `degrees ${degree(all[0])} to ${degree(all[all.length - 1])}` : "";
      const [own, far] = (board.parts ?? [0, 0]).map(number);
      const sum = corrected
        ? ["big buckets ", el("b", "", own), " + their edges into small ones ", el("b", "", far)]
        : ["The big buckets give ", el("b", "", own), ". The grey ones are dropped."];
      const marks = degreeMarks(state);
      if (values.small && state.root !== null) {
        marks.edges.set(edgeKey(state.root, values.v), { look: "open", label: "× 2" });
      }
      const chart = barChart(bars, 16, rule);
      return {
        parts: [heading("Hits, on a log scale", span), chart, el("small", "", ...sum)],
        marks,
      };
    },
  };
}
