// A bounded search: room for so many vertices, the queue, and the list being read.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { Search } from "../model/search.js" */
/** @import { State } from "../model/state.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { searchOf } from "../model/search.js";
import { counted, number } from "../model/text.js";
import { chip, degreeMarks, excerpt, fitted, heading } from "./shared.js";

const SLOTS_IN_ROW = 8;
const MOST_ENTRIES = 6;

/** @type {Closeup["legend"]} */
export const SEARCH_LEGEND = [
  ["queued", "queued"],
  ["current", "reading"],
  ["found", "read"],
];

/** @type {Closeup["legend"]} */
export const TESTER_LEGEND = [...SEARCH_LEGEND, ["witness", "witness"]];

/**
 * @param {Values} options `limit` is how many vertices end the search. A `tester` has witnesses.
 * @returns {Closeup}
 */
export function bfsCloseup({ limit, tester }) {
  return {
    legend: tester ? TESTER_LEGEND : SEARCH_LEGEND,
    draw({ trace, state, focus, veiled }) {
      const search = searchOf(state.history);
      const rows = focus === "closeup" ? 7 : 2;
      const room = veiled ? null : limit;
      const title = heading("The search", summary(search, room));
      const parts = [title, slots(trace, state, search, room, rows), footer(trace, search)];
      return { parts, marks: searchMarks(state, search) };
    },
  };
}

/**
 * The same, where each sample draws its own limit.
 * @param {Values} options `cap` is the most that the limit can allow.
 * @returns {Closeup}
 */
export function thresholdCloseup({ cap }) {
  return {
    legend: SEARCH_LEGEND,
    draw({ trace, state, veiled }) {
      const search = searchOf(state.history);
      const drawn = state.history.find(({ type }) => type.kind === "drawn")?.values;
      const note = drawn ? `is the component at most ${number(drawn.most)}?` : "not drawn yet";
      const parts = [
        heading(drawn ? `X = ${number(drawn.x)}` : "The threshold X", note),
        ruler(cap, drawn),
        drawn ? slots(trace, state, search, veiled ? null : drawn.limit, 1) : el("p", ""),
      ];
      return { parts, marks: searchMarks(state, search) };
    },
  };
}

/**
 * The interval from 0 to 1, cut into the stretches of U that give each X.
 * @param {number} cap
 * @param {Values | undefined} drawn
 */
function ruler(cap, drawn) {
  const last = Math.min(cap, 12);
  const stretches = Array.from({ length: last }, (_, k) => {
    const x = last - k;
    const hit = drawn && Math.min(drawn.x, last) === x;
    const text = x === 1 ? "X = 1" : x <= 4 ? `${x}` : "";
    const stretch = el("span", hit ? "current" : "", text);
    stretch.style.width = `${100 * (x === last ? 1 / x : 1 / x - 1 / (x + 1))}%`;
    return stretch;
  });
  const pointer = el("b", "pointer", drawn ? "▲ U" : "");
  pointer.style.left = `${100 * (drawn?.uniform ?? 0)}%`;
  return el("div", "ruler", "0", el("div", "", ...stretches, pointer), "1");
}

/**
 * @param {State} state
 * @param {Search} search
 * @returns {Marks}
 */
export function searchMarks(state, search) {
  if (state.step.type.kind === "probed") return degreeMarks(state);
  return { vertices: new Map(search.found.map((v, k) => [v, look(search, k)])), edges: new Map() };
}

/**
 * @param {Search} search
 * @param {number} k A place in the order of finding.
 */
export function look({ taken, outcome }, k) {
  if (k >= taken) return "queued";
  return k === taken - 1 && !outcome ? "current" : "found";
}

/**
 * @param {TraceWindow} trace
 * @param {State} state
 * @param {Search} search
 * @param {number | null} limit Null if the student is to say when it is reached.
 * @param {number} rows
 */
function slots(trace, state, search, limit, rows) {
  const { found, outcome } = search;
  const slot = (/** @type {number} */ k) =>
    k < found.length
      ? chip(trace, found[k], state.witness ? "witness" : look(search, k))
      : el("span", "chip");
  const wall = el("span", outcome === "truncated" ? "wall hit" : "wall", "✂");
  const withRoom = (/** @type {number} */ room) => [
    ...excerpt(limit ?? found.length, found.length, room, slot),
    ...(limit === null ? [] : [wall]),
  ];
  return el("div", "chips", ...fitted(rows, rows * SLOTS_IN_ROW, withRoom));
}

/**
 * @param {Search} search
 * @param {number | null} limit
 */
export function summary({ found, taken }, limit) {
  const counts = `${number(found.length)} found, ${number(found.length - taken)} in the queue`;
  if (limit === null) return counts;
  if (!found.length) return `room for ${counted(limit, "vertex", "vertices")} each time`;
  return `${counts}, cut off at ${number(limit)}`;
}

/**
 * @param {TraceWindow} trace
 * @param {Search} search
 */
function footer(trace, { list, outcome, found, taken }) {
  if (outcome === "exhausted") {
    return el(
      "p",
      "outcome",
      `Whole component seen: ${counted(found.length, "vertex", "vertices")}`,
    );
  }
  if (outcome === "truncated") {
    return el("p", "outcome bad", `Cut off, with ${number(found.length - taken)} still queued`);
  }
  if (!list) return el("p", "");
  const entry = (/** @type {number} */ i) => {
    const read = list.read[i];
    if (!read) return el("span", "cell", "?");
    return el("span", read.fresh ? "cell fresh" : "cell old", trace.labelOf(read.w));
  };
  const owner = [el("span", "", "list of"), chip(trace, list.v, "current")];
  if (!list.degree) return el("div", "list", ...owner, "is empty");
  const withRoom = (/** @type {number} */ room) => [
    ...owner,
    ...excerpt(list.degree, list.read.length, room, entry),
  ];
  return el("div", "list", ...fitted(1, MOST_ENTRIES, withRoom));
}
