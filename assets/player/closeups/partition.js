// The close-up of the partition oracle: the open turns, one piece with its cut edges, and the cut.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Point } from "../graph/pen.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { State } from "../model/state.js" */
/** @import { Piece, Turn, PartitionState } from "../model/partition.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { isCut, partitionAt } from "../model/partition.js";
import { clearance, untangle } from "../model/sample-layout.js";
import { counted, number, percent, shortRank } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";

const SHOWN_TURNS = 2;
const STUB = 0.55; // How much of a cut edge is drawn.
const MOST_STUBS = 150;
const MOST_UNTANGLED = 400; // Laying out more would hold up the player.

/** @returns {Closeup} */
export function partitionCloseup() {
  return {
    legend: [
      ["open", "search"],
      ["in", "carved"],
      ["out", "cut"],
      ["current", "best set"],
    ],
    draw({ trace, state, overview, truth }) {
      const known = partitionAt(state.history);
      const name = trace.labelOf;
      const searching = known.stack.findLast(({ vertices }) => vertices.length);
      const carved = state.step.type.kind === "returned" || !searching;
      const piece = carved ? known.part : searching;
      const drawing = el("div", "tree", piece ? picture(trace, piece, known.best, carved) : "");
      const { turns, host } = state.step.values;
      const noun = known.whole ? "Part of" : "Piece of";
      const about = piece ? facts(piece, known.best, carved ? noun : null, name) : [];
      if (host !== undefined) about.push(el("b", "", `A scrap: it joins ${name(host)}`));
      const beside = (turns ? queue(turns, name) : about).map((line) => el("p", "", line));
      const parts = [
        turnRow(known.stack, name),
        el("div", "piece", drawing, el("div", "facts", ...beside)),
        gauge(overview, truth?.kind === "estimator" ? truth.details : {}),
      ];
      return { parts, marks: marksOf(state, known) };
    },
  };
}

/**
 * @param {Turn[]} stack
 * @param {(v: number) => string} name
 */
function turnRow(stack, name) {
  const hidden = Math.max(0, stack.length - SHOWN_TURNS);
  const cells = stack.slice(hidden).flatMap(({ v, rank }, k, shown) => {
    const look = k === shown.length - 1 ? "open" : "queued";
    const cell = el("span", `cell ${look}`, `${name(v)} (${shortRank(rank)})`);
    return k ? ["waits for", cell] : [cell];
  });
  if (hidden) cells.unshift(el("span", "gap", `+${number(hidden)}`));
  if (!stack.length) cells.push(el("span", "gap", "none is open"));
  return el("div", "list", el("h3", "", "Turn"), ...cells);
}

/**
 * @param {Piece} piece
 * @param {number[] | null} best
 * @param {string | null} carved What to call it, unless its search is still going on.
 * @param {(v: number) => string} name
 */
function facts(piece, best, carved, name) {
  const size = counted(piece.vertices.length, "vertex", "vertices");
  const title = el("b", "", `${carved ?? "Search from"} ${name(piece.vertices[0])}`);
  if (!carved) return [title, `${size} so far`];
  const cut = piece.edges.filter((edge) => isCut(piece, edge)).length;
  const solved = best ? [el("b", "", `Best set: ${best.length} of ${piece.vertices.length}`)] : [];
  return [title, `${size}, ${counted(cut, "cut edge", "cut edges")}`, ...solved];
}

/**
 * @param {[rank: number, v: number][]} turns
 * @param {(v: number) => string} name
 */
function queue(turns, name) {
  const first = turns.slice(0, SHOWN_TURNS).map(([rank, v]) => `${name(v)} (${shortRank(rank)})`);
  return [el("b", "", "Lowest ranks in reach"), ...first];
}

/**
 * The share of the edges that is cut: counted if the whole partition is known, or else sampled.
 * @param {Values} sampled
 * @param {Values} whole
 */
function gauge(sampled, whole) {
  const exact = whole.cut !== undefined;
  const { cut, share } = exact ? whole : sampled;
  if (cut === undefined) return el("p", "gauge", "The cut is measured as the samples come.");
  const about = exact ? "" : "≈ ";
  const text = `${about}${percent(share)} of edges cut: bias at most ${about}${number(cut)}`;
  const line = el("p", "gauge", text);
  line.style.setProperty("--sl-share", `${100 * share}%`);
  return line;
}

/**
 * @param {TraceWindow} trace
 * @param {Piece} piece
 * @param {number[] | null} best
 * @param {boolean} carved
 */
function picture(trace, piece, best, carved) {
  const cut = piece.edges.filter((edge) => isCut(piece, edge)).slice(0, MOST_STUBS);
  const inner = piece.edges.filter((edge) => !isCut(piece, edge));
  const at = placed(trace, piece.vertices, [...inner, ...cut]);
  const line = (/** @type {number[]} */ [a, b], /** @type {string} */ look, length = 1) => {
    const [from, to] = [at(a), at(b)];
    const [x2, y2] = [from.x + length * (to.x - from.x), from.y + length * (to.y - from.y)];
    return svg("line", `bond ${look}`, { x1: from.x, y1: from.y, x2, y2 });
  };
  const dot = (/** @type {number} */ v) => {
    const [look, r] = best?.includes(v) ? ["best", 0.3] : ["", 0.18];
    return svg("circle", `bead ${look}`, { cx: at(v).x, cy: at(v).y, r });
  };
  return svg(
    "svg",
    "",
    { viewBox: boxRound(piece.vertices.map(at)), role: "img", "aria-label": "One piece or part" },
    ...cut.map((edge) => line(edge, "cut", STUB)),
    ...inner.map((edge) => line(edge, carved ? "in" : "open")),
    ...piece.vertices.map(dot),
  );
}

/**
 * Where the graph has them, so that the two pictures look alike, unless that is crowded.
 * @param {TraceWindow} trace
 * @param {number[]} inside
 * @param {[number, number][]} edges
 * @returns {(v: number) => Point}
 */
function placed(trace, inside, edges) {
  const all = [...new Set([...inside, ...edges.flat()])];
  if (all.length > MOST_UNTANGLED || clearance(all.map(trace.pointOf)) > 0.6) return trace.pointOf;
  const points = untangle(all, edges);
  return (v) => points[all.indexOf(v)];
}

/** @param {Point[]} points */
function boxRound(points) {
  const [[left, width], [top, height]] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const span = Math.max(3, high - low + 2 * STUB);
    return [(low + high - span) / 2, span];
  });
  return `${left} ${top} ${width} ${height}`;
}

/**
 * @param {State} state
 * @param {PartitionState} known
 * @returns {Marks}
 */
function marksOf({ step, vertices: seen }, { stack, parts, best }) {
  /** @type {Marks} */
  const { vertices, edges } = { vertices: new Map(), edges: new Map() };
  for (const v of seen) vertices.set(v, "queued");
  for (const part of parts.values()) {
    for (const v of part.vertices) vertices.set(v, "chosen");
    for (const edge of part.edges) {
      edges.set(edgeKey(...edge), { look: isCut(part, edge) ? "out" : "in" });
    }
  }
  for (const search of stack) {
    for (const v of search.vertices) vertices.set(v, "found");
    for (const edge of search.edges) edges.set(edgeKey(...edge), { look: "open" });
  }
  for (const v of best ?? []) vertices.set(v, "current");
  /** @type {[number, number][]} */
  const turns = [
    ...stack.map(({ rank, v }) => [rank, v]),
    ...(step.values.turns ?? []).toReversed(),
  ];
  return { vertices, edges, badges: new Map(turns.map(([rank, v]) => [v, shortRank(rank)])) };
}
