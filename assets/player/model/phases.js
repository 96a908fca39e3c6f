// What a sample of the phased matching has found out, as a pure function of its steps.

/** @import { Step } from "./trace-window.js" */

/**
 * @typedef {object} AlternatingPath A path of one phase, or the part of one that a search has followed.
 * @property {number} phase
 * @property {number[]} vertices
 * @property {boolean[]} matched For each edge, whether the phase before has it.
 * @property {"followed" | "open" | "flipped" | "kept"} status
 */

/** @typedef {{phase: number, v: number, w: number | null, alternating: AlternatingPath | null}} Asked */

/**
 * @typedef {object} Phases
 * @property {Asked[]} stack The open calls: for the mate of v, or about a path from v to w.
 * @property {Map<number, {phase: number, mate: number | null}>} mates The latest that is known.
 * @property {AlternatingPath | null} alternating The one to show. A longer one goes before an edge.
 */

/**
 * @param {Step[]} history
 * @returns {Phases}
 */
export function phasesOf(history) {
  /** @type {Phases} */
  const known = { stack: [], mates: new Map(), alternating: null };
  for (const { type, values } of history) {
    const { v, w = null, phase, path, walk } = values;
    const alternating = path || walk ? alternatingOf(values) : null;
    if (alternating) learnFrom(known.mates, alternating);
    if (alternating && (phase > 1 || (known.alternating?.phase ?? 1) === 1))
      known.alternating = alternating;
    if (type.kind === "called") known.stack.push({ phase, v, w, alternating });
    if (type.kind === "returned") known.stack.pop();
    if (type.kind === "abridged") known.stack.length = 0;
    if (!alternating && (type.kind === "returned" || type.kind === "remembered")) {
      learn(known.mates, v, w, phase);
    }
  }
  return known;
}

/**
 * @param {Step["values"]} values
 * @returns {AlternatingPath}
 */
function alternatingOf({ phase, path, walk, answer }) {
  /** @type {number[]} */
  const vertices = path ?? walk;
  // A walk ends on an unmatched edge, and a path at both ends.
  const matched = vertices.slice(1).map((_, k) => (vertices.length - k) % 2 === 1);
  const settled = answer ? "flipped" : "kept";
  const status = walk ? "followed" : answer === undefined ? "open" : settled;
  return { phase, vertices, matched, status };
}

/**
 * @param {Phases["mates"]} mates
 * @param {AlternatingPath} alternating
 */
function learnFrom(mates, { phase, vertices, matched, status }) {
  for (const [k, before] of matched.entries()) {
    if (before) learn(mates, vertices[k], vertices[k + 1], phase - 1);
    else if (status === "flipped") learn(mates, vertices[k], vertices[k + 1], phase);
  }
  if (phase === 1 || status === "followed") return;
  for (const end of [0, vertices.length - 1]) learn(mates, vertices[end], null, phase - 1);
}

/**
 * @param {Phases["mates"]} mates
 * @param {number} v
 * @param {number | null} w
 * @param {number} phase
 */
function learn(mates, v, w, phase) {
  const isNews = (/** @type {number} */ x) => phase >= (mates.get(x)?.phase ?? 0);
  if (isNews(v)) mates.set(v, { phase, mate: w });
  if (w !== null && isNews(w)) mates.set(w, { phase, mate: v });
}
