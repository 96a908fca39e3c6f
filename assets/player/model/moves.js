// Where each control leads. A place is a step, or a sample whose first step may not be here yet.

/** @import { TraceWindow } from "./trace-window.js" */
/** @import { Run } from "../types.js" */
/** @typedef {{step: number} | {sample: number}} Place */

/** @type {Record<string, number>} */
const DEPTH = { sampled: 1, called: 1, returned: -1, scored: -Infinity };

/**
 * The end of the call that begins here or next, or else of the one in progress. A sample counts as
 * a call, so this also skips the rest of a search.
 * @param {TraceWindow} trace
 * @param {number} number
 * @returns {Place}
 */
export function overCall(trace, number) {
  const change = (/** @type {number} */ k) => DEPTH[trace.at(k).type.kind] ?? 0;
  const opensNext = change(number) <= 0 && number < trace.last && change(number + 1) > 0;
  let depth = opensNext ? 0 : 1;
  for (let k = number + 1; k <= trace.last; k++) {
    depth += change(k);
    if (depth <= 0) return { step: k };
  }
  return { step: trace.last + 1 };
}

/**
 * The start of the next sample.
 * @param {TraceWindow} trace
 * @param {number} number
 * @returns {Place}
 */
export function nextSample(trace, number) {
  return { sample: trace.at(number).sample + 1 };
}

/**
 * The start of this sample or, from there, of the one before.
 * @param {TraceWindow} trace
 * @param {number} number
 * @returns {Place}
 */
export function previousSample(trace, number) {
  const { sample, type } = trace.at(number);
  return { sample: type.kind === "sampled" ? sample - 1 : sample };
}

/**
 * The start of the next of the run's larger units, or else the end.
 * @param {TraceWindow} trace
 * @param {number} number
 * @param {number[]} elsewhere Such starts in other windows.
 * @returns {Place}
 */
export function nextUnit(trace, number, elsewhere) {
  const after = (/** @type {number[]} */ steps) => steps.find((step) => step > number) ?? Infinity;
  return { step: Math.min(after(trace.units), after(elsewhere)) };
}

/**
 * The start of this unit or, from there, of the one before.
 * @param {TraceWindow} trace
 * @param {number} number
 * @param {number[]} elsewhere
 * @returns {Place}
 */
export function previousUnit(trace, number, elsewhere) {
  const before = (/** @type {number[]} */ steps) => steps.findLast((step) => step < number) ?? 0;
  return { step: Math.max(before(trace.units), before(elsewhere)) };
}

/**
 * The nearest place that exists.
 * @param {Place} place
 * @param {{first: number, last: number, samples: number}} range
 * @returns {Place}
 */
export function clamped(place, { first, last, samples }) {
  if ("step" in place) return { step: Math.max(first, Math.min(last, place.step)) };
  if (place.sample < 1) return { step: first };
  return place.sample > samples ? { step: last } : place;
}

/**
 * The index of the window that holds a place.
 * @param {Run} run
 * @param {Place} place
 */
export function windowOf(run, place) {
  return run.windows.findLastIndex(([step, sample]) =>
    "step" in place ? step <= place.step : sample <= place.sample,
  );
}
