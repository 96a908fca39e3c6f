// The area under C(t) − 1, which is the tree's weight, and the darts that measure it.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { latestDarts } from "../model/plane.js";
import { number } from "../model/text.js";
import { heading } from "./shared.js";

const GOLDEN = 0.618034;

/**
 * A dart's height only says on which side of the curve it fell. Both axes are stretched near 0,
 * or the area would be too thin to see.
 * @param {Values} options
 * @returns {Closeup}
 */
export function areaCloseup({ n }) {
  return {
    legend: [],
    lasting: true,
    draw({ overview, progress, truth }) {
      const marks = { vertices: new Map(), edges: new Map() };
      const { reach, hits = 0, long } = overview;
      const tally = `${number(hits)} of ${number(progress.scored)} hit`;
      const title = heading("Weight = area under C(t) − 1", reach ? tally : "");
      if (!reach) {
        const idle = el("p", "gap", "C(t) counts components, when pairs within t are joined.");
        return { parts: [title, idle, el("p", "")], marks };
      }
      /** @type {[t: number, height: number][] | null} */
      const curve = truth?.kind === "estimator" ? truth.details.curve : null;
      const across = (/** @type {number} */ t) => 100 * Math.sqrt(Math.min(1, t / reach));
      const up = (/** @type {number} */ count) => (100 * Math.log1p(count)) / Math.log1p(n);
      const level = (/** @type {number} */ t) =>
        curve ? up(curve.find(([end]) => end > t)?.[1] ?? 0) : 50;
      const stairs = curve?.map(([t, height]) => `V${100 - up(height)}H${across(t)}`).join("");
      const area = svg("path", "", { d: `M0 100${stairs ?? ""}V100Z` });
      const stretched = { viewBox: "0 0 100 100", preserveAspectRatio: "none" };
      const darts = latestDarts(overview).map(({ v, t, hit }) => {
        const share = 0.1 + 0.8 * ((v * GOLDEN) % 1);
        const y = hit ? share * level(t) : level(t) + share * (100 - level(t));
        const dart = el("i", hit ? "area-hit" : "area-miss", hit ? "●" : "×");
        dart.style.cssText = `left: ${across(t)}%; bottom: ${y}%`;
        return dart;
      });
      const board = el("div", "area", svg("svg", "", stretched, area), ...darts);
      const end = long === undefined ? `D = ${number(reach)}` : `T = ${number(reach)}`;
      const stretch =
        progress.scored > darts.length ? "not to scale; few misses shown" : "not to scale";
      const axis = el("p", "area-axis", el("span", "", "t = 0"));
      axis.append(el("span", "gap", stretch), el("span", "", end));
      const meaning = el("p", "area-axis", "C(t): components, when pairs within t are joined");
      return { parts: [title, meaning, board, axis], marks };
    },
  };
}
