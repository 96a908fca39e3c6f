// The close-up of lazy ranks: each open call's list along an axis of ranks, revealed from the left.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Call, Edge, List, Revealed } from "../model/lazy-ranks.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { State } from "../model/state.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { axisEnd, intervalsOf, revealedBy } from "../model/lazy-ranks.js";
import { counted, number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { chip, heading, withHubs } from "./shared.js";

const SHOWN_CALLS = 3;
const SIGNS = { left: "", open: "?", in: "✓", out: "✗" };

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function lazyRanksCloseup({ hubs }) {
  /** @type {Closeup["legend"]} */
  const hub = hubs ? [["chosen", "hub"]] : [];
  return {
    legend: [["read", "ranked"], ["open", "tried"], ["in", "in M"], ["out", "dropped"], ...hub],
    draw({ trace, state }) {
      const known = revealedBy(state.history);
      const hidden = Math.max(0, known.stack.length - SHOWN_CALLS);
      const note = hidden
        ? `${counted(hidden, "more call", "more calls")} above`
        : "each list, up to its mark";
      const parts = [heading("Ranks revealed", note), table(trace, state, known)];
      return { parts, marks: withHubs(state, marksOf(state, known)) };
    },
  };
}

/**
 * @param {TraceWindow} trace
 * @param {State} state
 * @param {Revealed} known
 */
function table(trace, { step }, { stack, lists, edges }) {
  const calls = stack.slice(-SHOWN_CALLS);
  const end = axisEnd(calls, lists);
  const { v, w } = step.values;
  const fresh = step.type.kind === "asked" ? edges.get(edgeKey(v, w)) : undefined;
  const rows = calls.flatMap((call) => {
    const list = lists.get(call.v);
    const own = [...edges.values()].filter(({ a, b }) => a === call.v || b === call.v);
    return [
      chip(trace, call.v, call.v === v ? "current" : "found"),
      el("div", "ranks", ...revealed(list, end), ...limit(call, end), ...dots(own, fresh, end)),
      el("span", "rank-count", list ? `${number(list.read)}/${brief(list.degree)}` : ""),
    ];
  });
  const head = [el("span", "gap", "rank"), axis(end), el("span", "gap rank-count", "read")];
  return el("div", "intervals", ...head, ...rows);
}

/**
 * @param {List | undefined} list
 * @param {number} end
 */
function revealed(list, end) {
  return (list ? intervalsOf(list) : []).map(([low, high]) => {
    const interval = placed(el("span", "interval"), low / end);
    interval.style.width = `${(100 * (high - low)) / end}%`;
    return interval;
  });
}

/**
 * @param {Call} call
 * @param {number} end
 */
function limit(call, end) {
  return call.limit === null ? [] : [placed(el("span", "rank-limit"), call.limit / end)];
}

/**
 * @param {Edge[]} edges
 * @param {Edge | undefined} fresh The one that has just been read.
 * @param {number} end
 */
function dots(edges, fresh, end) {
  return edges
    .filter(({ rank }) => rank <= end)
    .map((edge) => {
      const look = `rank-dot rank-${edge.status} ${edge === fresh ? "rank-new" : ""}`;
      return placed(el("span", look, SIGNS[edge.status]), edge.rank / end);
    });
}

/** @param {number} end */
function axis(end) {
  const ticks = [0, 0.25, 0.5, 1].map((at) => placed(el("span", "", tinyRank(at * end)), at));
  return el("div", "rank-axis", ...ticks);
}

/**
 * @param {HTMLElement} element
 * @param {number} share Of the way along the axis.
 */
function placed(element, share) {
  element.style.left = `${100 * share}%`;
  return element;
}

/** @param {number} rank */
function tinyRank(rank) {
  return rank > 0 && rank < 1e-5 ? rank.toExponential(1) : number(rank).replace(/^0\./, ".");
}

/** @param {number} degree */
function brief(degree) {
  return degree < 1e5 ? number(degree) : degree.toExponential(0).replace("+", "");
}

/**
 * Only the current vertex's edges, and those being tried, have their ranks written on them.
 * @param {State} state
 * @param {Revealed} known
 * @returns {Marks}
 */
function marksOf({ step, edges: seen }, { edges }) {
  const { v } = step.values;
  /** @type {Marks["edges"]} */
  const marks = new Map();
  for (const [key, { a, b, rank, status }] of edges) {
    if (!seen.has(key)) continue;
    const label = status === "open" || a === v || b === v ? tinyRank(rank) : undefined;
    marks.set(key, { look: status === "left" ? "read" : status, label });
  }
  return { edges: marks, vertices: new Map(v === undefined ? [] : [[v, "current"]]) };
}
