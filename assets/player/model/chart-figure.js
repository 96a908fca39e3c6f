// What the chart plots: the run's figure with earlier runs added, in samples or in queries.

/** @import { Run, Truth } from "../types.js" */
/** @import { History } from "./earlier-runs.js" */
import { labelOf, queriesAt } from "./earlier-runs.js";

const EARLIER = ["#e08a00", "#22a7c4", "#96623a"];

/**
 * @param {Run} run
 * @param {Truth} truth
 * @param {{hidden: boolean, byQueries: boolean, history?: History}} view
 * @returns {{curve: any, faint: any[], data: any[], layout: any}} The curve and the faint earlier
 *   runs are for the player to draw.
 */
export function chartFigure(run, truth, { hidden, byQueries, history }) {
  const { data, layout } = structuredClone(hidden ? withoutTruth(truth) : truth.figure);
  const placed = (/** @type {any} */ trace, /** @type {Run["costs"]} */ costs) => ({
    ...trace,
    x: trace.x.map((/** @type {number | null} */ x) =>
      byQueries && x !== null ? queriesAt(costs, x) : x,
    ),
  });
  const [curve, ...marks] = data.map((/** @type {any} */ trace) => placed(trace, run.costs));
  if (byQueries) layout.xaxis.range[1] = queriesAt(run.costs, layout.xaxis.range[1]) || 1;
  if (byQueries) delete layout.xaxis.dtick;

  const earlier = hidden && truth.kind === "tester" ? [] : (history?.earlier ?? []);
  const faint = earlier.flatMap((old, k) => {
    const now = /** @type {History} */ (history).now;
    const name = labelOf(old, [now], old.costs);
    const line = { ...old.curve.line, color: EARLIER[k], width: 7 }; // It shows beside the same curve.
    const traces = [{ ...old.curve, name, line, opacity: 0.35 }];
    if (old.gate && !hidden) {
      traces.push({ ...old.gate, name: "", line: { color: EARLIER[k], width: 7 } });
    }
    const shown = traces.map((trace) => placed(trace, old.costs));
    const [low, high] = layout.yaxis.range;
    const ends = shown
      .flatMap(({ y, meta }) => (meta ? y : y.slice(-1)))
      .map((y) => Math.max(0, y));
    const margin = 0.04 * (high - low);
    layout.yaxis.range = [
      Math.min(low, ...ends.map((y) => y - margin)),
      Math.max(high, ...ends.map((y) => y + margin)),
    ];
    const lasts = shown.map(({ x }) => 1.03 * (x.at(-1) ?? 0));
    layout.xaxis.range[1] = Math.max(layout.xaxis.range[1], ...lasts);
    delete layout.xaxis.dtick;
    return shown;
  });
  if (history && earlier.length) curve.name = labelOf(history.now, earlier, run.costs);
  else if (truth.kind !== "tester") curve.name = "";
  return { curve, faint, data: marks, layout };
}

/**
 * The same chart with nothing that tells the truth: no levels, and no axis fitted round them. A
 * tester's curve is made of the truth, so it goes too.
 * @param {Truth} truth
 */
function withoutTruth({ kind, figure: { data, layout } }) {
  if (kind === "tester") {
    return { data: [{ ...data[0], x: [], y: [], name: "" }], layout: { ...layout, shapes: [] } };
  }
  const yaxis = { ...layout.yaxis, range: [0, 1.1 * Math.max(0, ...data[0].y) || 1] };
  return { data: [data[0]], layout: { ...layout, yaxis, shapes: [] } };
}
