// The last few runs on one graph, which stay on the chart so that a change can be seen.

/** @import { Run, Truth } from "../types.js" */
import { counted } from "./text.js";

const KEPT = 3;

/**
 * @typedef {object} Described
 * @property {string} subject Runs are compared only if this is the same.
 * @property {Record<string, string>} differs Each setting, in words.
 */

/**
 * @typedef {Described & {curve: any, gate: any, costs: Run["costs"]}} EarlierRun `curve` and `gate`
 *   are plotly traces: the estimate, and the band that was promised for its end.
 */

/** @typedef {{now: Described, earlier: EarlierRun[]}} History The latest run is first. */

/**
 * The history that a new run starts with.
 * @param {History | undefined} history That of the run before.
 * @param {{run: Run, truth: Truth | null} | undefined} last That run.
 * @param {Described} now
 * @returns {History}
 */
export function followed(history, last, now) {
  const earlier = [...(history?.earlier ?? [])];
  if (history && last?.truth) {
    const [curve, ...others] = last.truth.figure.data;
    const gate = others.find((/** @type {any} */ { meta }) => meta === "gate");
    earlier.unshift({ ...history.now, curve, gate, costs: last.run.costs });
  }
  const comparable = (/** @type {Described} */ run) =>
    run.subject === now.subject && differing(run, now).length > 0;
  return { now, earlier: earlier.filter(comparable).slice(0, KEPT) };
}

/**
 * What sets a run apart from some others, and what it cost.
 * @param {Described} run
 * @param {Described[]} others
 * @param {Run["costs"]} costs
 */
export function labelOf(run, others, [, queries]) {
  const keys = new Set(others.flatMap((other) => differing(run, other)));
  const changes = [...keys].slice(0, 2).map((key) => run.differs[key]);
  return `${changes.join(", ")}: ${counted(queries.at(-1) ?? 0, "query", "queries")}`;
}

/**
 * @param {Described} run
 * @param {Described} other
 */
function differing({ differs }, other) {
  return Object.keys(differs).filter(
    (key) => (other.differs[key] ?? differs[key]) !== differs[key],
  );
}

/**
 * The queries made by the end of a sample. Past the run's end, its mean cost goes on.
 * @param {Run["costs"]} costs
 * @param {number} sample
 */
export function queriesAt([samples, queries], sample) {
  const k = samples.findIndex((known) => known >= sample);
  if (k < 0) return (sample * (queries.at(-1) ?? 0)) / (samples.at(-1) || 1);
  if (k === 0) return 0;
  const share = (sample - samples[k - 1]) / (samples[k] - samples[k - 1]);
  return queries[k - 1] + share * (queries[k] - queries[k - 1]);
}
