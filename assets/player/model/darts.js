// Where the samples have landed on a skyline, at any step.

/** @import { TraceWindow } from "./trace-window.js" */

/** @typedef {{number: number, key: number | null}} Throw A null key starts the count again. */

/** @type {WeakMap<TraceWindow, Throw[]>} */
const throwsOf = new WeakMap();

/**
 * A dart is a sample whose own degree has been asked. This counts as `Darts` in run_index.py does.
 * @param {TraceWindow} trace
 * @param {number} number
 * @param {{byVertex: boolean, afresh: boolean}} rule
 * @returns {{hits: Map<number, number>, last: Throw | null}}
 */
export function dartsAt(trace, number, rule) {
  if (!throwsOf.has(trace)) throwsOf.set(trace, throwsIn(trace, rule));
  const hits = new Map(trace.darts);
  let last = null;
  for (const thrown of throwsOf.get(trace) ?? []) {
    if (thrown.number > number) break;
    if (thrown.key === null) hits.clear();
    else hits.set(thrown.key, (hits.get(thrown.key) ?? 0) + 1);
    last = thrown;
  }
  return { hits, last };
}

/**
 * @param {TraceWindow} trace
 * @param {{byVertex: boolean, afresh: boolean}} rule
 */
function throwsIn({ steps }, { byVertex, afresh }) {
  /** @type {Throw[]} */
  const throws = [];
  let root = null;
  for (const { type, values, number, asked } of steps) {
    if (afresh && type.unit && type.kind === "noted") throws.push({ number, key: null });
    if (type.kind === "sampled") root = values.u;
    for (const [, v, position, degree] of asked) {
      if (v !== root || position !== null) continue;
      throws.push({ number, key: byVertex ? v : degree });
      root = null;
    }
  }
  return throws;
}
