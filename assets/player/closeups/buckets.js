// The histogram of sampled degrees, and what dropping its highest buckets costs.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { barChart, degreeMarks, heading } from "./shared.js";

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
    legend: corrected ? [["open", "into a dropped bucket"]] : [],
    draw({ state, overview, veiled, turn }) {
      const { values } = state.step;
      const all = Object.keys(overview)
        .map(Number)
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      const buckets = all.slice(0, MOST_BARS);
      const bars = buckets.map((bucket) => {
        const now = bucket in (values.update ?? {});
        const fate = turn?.question ? "pale" : bucket <= overview.lastKept ? "found" : "witness";
        const look = now ? "current" : fate;
        return {
          height: height(overview[bucket]),
          look,
          label: now ? number(overview[bucket]) : "",
        };
      });
      const span = all.length ? `degrees ${degree(all[0])} to ${degree(all[all.length - 1])}` : "";
      const [own, far] = (overview.parts ?? [0, 0]).map(number);
      const sum = corrected
        ? ["kept buckets ", el("b", "", own), " + their edges into dropped ones ", el("b", "", far)]
        : ["The kept buckets give ", el("b", "", own), ". The red ones are dropped."];
      const marks = degreeMarks(state);
      if (values.small && state.root !== null) {
        marks.edges.set(edgeKey(state.root, values.v), { look: "open", label: "× 2" });
      }
      const chart = barChart(bars, 16);
      return {
        parts: [
          heading("Hits, on a log scale", span),
          chart,
          el("small", "", ...(veiled ? [] : sum)),
        ],
        marks,
      };
    },
  };
}
