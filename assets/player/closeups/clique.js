// The clique growing from an edge, and the jar that the scores fill.

/** @import { Frame } from "../player.js" */
/** @import { TraceWindow, Step } from "../model/trace-window.js" */
/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { counted, number, percent } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { degreeMarks, heading } from "./shared.js";

/**
 * @typedef {object} Growth A sample, as far as it has got.
 * @property {number[]} vertices The clique's, and then any that is being tried.
 * @property {number} kept How many of them are in the clique.
 * @property {Map<string, boolean>} pairs Whether each pair that is known is joined.
 * @property {string} event What happened last.
 */

/** @type {Record<string, string[]>} */
const NOTES = {
  none: ["Every pair", "must be joined"],
  edge: ["Which end", "is first?"],
  ordered: ["Grow from u,", "the first end"],
  neighbor: ["Try a neighbour", "of u"],
  end: ["Try an end of", "a random edge"],
  repeated: ["Drawn twice:", "no new vertex"],
  early: ["It is before u:", "out of order"],
  joined: ["This pair", "is joined"],
  apart: ["A pair is missing:", "no clique"],
  grown: ["All are joined", "so far"],
};

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function cliqueCloseup({ size, jar }) {
  return {
    legend: [
      ["in", "pair: edge"],
      ["out", "pair: no edge"],
    ],
    lasting: true,
    draw(frame) {
      const { trace, state, overview, focus, detour } = frame;
      const marks = degreeMarks(state);
      const over = !state.history.length && !overview.reading;
      const history = over ? lastFound(trace, state.step) : state.history;
      const growth = growthOf(history);
      if (!over && growth.event !== "edge" && growth.kept) {
        marks.vertices.set(growth.vertices[0], "current");
      }
      const { score } = history.at(-1)?.values ?? {};
      const large = focus === "closeup";
      const level = jar && !large ? `jar ${percent((overview.total ?? 0) / jar)} full` : "";
      const title = overview.reading
        ? heading("Too few cliques", "so read everything")
        : heading(
            over && history.length ? "The last clique found" : `A clique of ${size}`,
            score === undefined ? level : `score ${number(score)}`,
          );
      const lines = score
        ? [`All ${(size * (size - 1)) / 2} pairs`, "are joined"]
        : NOTES[growth.event];
      const captions = el("div", "captions", ...lines.map((line) => el("span", "", line)));
      const sketch = el("div", "sketch clique", drawing(trace.labelOf, growth, size), captions);
      const below = large && !detour ? scores(frame, jar) : [];
      return { parts: [title, sketch, ...below], marks };
    },
  };
}

/**
 * The steps of the latest sample in this window that found a clique.
 * @param {TraceWindow} trace
 * @param {Step} step
 */
function lastFound({ steps, first }, step) {
  const last = steps.findLast(({ number, values }) => number <= step.number && values.score);
  return last ? steps.slice(last.began - first, last.number - first + 1) : [];
}

/**
 * @param {Step[]} history
 * @returns {Growth}
 */
function growthOf(history) {
  /** @type {Growth} */
  const growth = { vertices: [], kept: 0, pairs: new Map(), event: "none" };
  for (const { values } of history) {
    const { event, u, v = u, w, a, b } = values;
    if (!event) continue;
    growth.event = event;
    if (event === "ordered") growth.vertices = [a, b];
    else if (event === "edge") growth.vertices = [v, w];
    else if (!growth.vertices.includes(w)) growth.vertices.push(w);
    if (event === "edge" || event === "grown") growth.kept = growth.vertices.length;
    if (["edge", "neighbor", "joined", "apart"].includes(event)) {
      growth.pairs.set(edgeKey(v, w), event !== "apart");
    }
  }
  return growth;
}

/**
 * The places of a whole clique, round an ellipse, filled from the bottom left.
 * @param {(v: number) => string} labelOf
 * @param {Growth} growth
 * @param {number} size
 */
function drawing(labelOf, { vertices, kept, pairs, event }, size) {
  const places = Array.from({ length: size }, (_, k) => {
    const angle = (Math.PI * (2 * k - 1)) / size;
    return { x: 110 + 88 * Math.sin(angle), y: 60 + 54 * Math.cos(angle) };
  });
  const sides = places.flatMap((to, k) =>
    places.slice(0, k).map((from, j) => {
      const joined = k < vertices.length ? pairs.get(edgeKey(vertices[j], vertices[k])) : undefined;
      const look = joined === undefined ? "unasked" : joined ? (k < kept ? "in" : "") : "out";
      return svg("line", `limb ${look}`, { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
    }),
  );
  const ordered = event !== "edge";
  const nodes = places.map(({ x, y }, k) => {
    const name = k < vertices.length ? labelOf(vertices[k]) : "";
    const width = Math.max(30, 9 * name.length + 10);
    const trying = event === "early" || event === "apart" ? "refused" : "tried";
    const look =
      k >= vertices.length ? "vacant" : k >= kept ? trying : !k && ordered ? "hinge" : "";
    return svg(
      "g",
      `corner ${look}`,
      {},
      svg("rect", "", { x: x - width / 2, y: y - 12, width, height: 24, rx: 12 }),
      svg("text", "", { x, y }, name),
      svg("text", "letter", { x: x - width / 2 - 9, y }, look === "hinge" ? "u" : ""),
    );
  });
  return svg("svg", "", { viewBox: "0 -8 220 136" }, ...sides, ...nodes);
}

/**
 * The jar and its level or, if the samples were counted out beforehand, only their total.
 * @param {Frame} frame
 * @param {number | null} jar
 */
function scores({ overview: { total = 0, taken = 0, reading }, state }, jar) {
  const samples = counted(taken, "sample", "samples");
  if (!jar) return [el("p", "tally", taken ? `${samples}, scoring ${number(total)} in all` : "")];
  const height = (/** @type {number} */ amount) => (100 * Math.min(amount, total)) / jar;
  const layer = (/** @type {string} */ look, /** @type {number} */ tall) =>
    svg("rect", look, { x: 65, y: 110 - height(total), width: 90, height: tall });
  const picture = svg(
    "svg",
    "",
    { viewBox: "50 0 120 116" },
    layer("poured", height(total)),
    layer("splash", state.step.values.score ? Math.max(2, height(state.step.values.score)) : 0),
    svg("path", "glass", { d: "M58 3l7 7V110H155V10l7 -7" }),
    svg("path", "brim", { d: "M65 10H155" }),
  );
  const lines = [
    `The jar is ${percent(total / jar)} full`,
    `after ${samples}.`,
    reading ? "That is too slow" : "answer = jar ÷ samples",
  ];
  const captions = el("div", "captions", ...lines.map((line) => el("span", "", line)));
  return [el("div", "jar", picture, captions)];
}
