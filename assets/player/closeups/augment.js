// The close-up of the phased matching: phase asking phase, and a path before and after its flip.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Asked, Phases, AlternatingPath } from "../model/phases.js" */
/** @import { State } from "../model/state.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { phasesOf } from "../model/phases.js";
import { shortRank } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";

const SHOWN_PHASES = 3;
// In the picture's own units, of which 16 are an em at full size.
const [WIDTH, ROW, CAPTION, PILL] = [400, 34, 72, 50];
const NAMED = 5; // A longer path has dots for its vertices.
const UNFLIPPED = {
  followed: "looking for a path with free ends",
  open: "it flips unless a lower rank is in the way",
  kept: "not flipped: a lower rank is in the way",
};

/** @typedef {(v: number) => string} Name */

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function augmentCloseup({ phases }) {
  return {
    legend: [
      ["open", "tried"],
      ["in", "matched"],
      ["out", "left out"],
      ["queued", "free"],
    ],
    draw({ trace, state }) {
      const known = phasesOf(state.history);
      const name = trace.labelOf;
      const parts = [
        phaseRow(known.stack, phases, name),
        el("div", "tree", known.alternating ? flip(known.alternating, known.mates, name) : ""),
      ];
      return { parts, marks: marksOf(state, known) };
    },
  };
}

/**
 * A box for each phase, the last first, with the question that it is working on.
 * @param {Asked[]} stack
 * @param {number} phases
 * @param {Name} name
 */
function phaseRow(stack, phases, name) {
  const now = stack.at(-1)?.phase;
  const shown = Math.min(phases, SHOWN_PHASES);
  const highest = Math.min(phases, Math.max(shown, (now ?? 0) + 1));
  const boxes = Array.from({ length: shown }, (_, k) => highest - k).flatMap((phase, k) => {
    const asked = stack.findLast((call) => call.phase === phase);
    const look = phase === now ? "current" : asked ? "queued" : "old";
    const box = el("span", `phase ${look}`, el("b", "", `Phase ${phase}`), question(asked, name));
    const waits = stack.some((call) => call.phase > phase) && asked;
    return k ? [el("span", waits ? "asks" : "asks old", "→"), box] : [box];
  });
  return el("div", "phases", ...boxes);
}

/**
 * @param {Asked | undefined} asked
 * @param {Name} name
 */
function question(asked, name) {
  if (!asked) return el("span", "", "idle");
  const { phase, v, w } = asked;
  if (w === null) return el("span", "", `mate of ${name(v)}?`);
  const text = phase === 1 ? `take ${name(v)}–${name(w)}?` : `flip ${name(v)}…${name(w)}?`;
  return el("span", "", text);
}

/**
 * @param {AlternatingPath} alternating
 * @param {Phases["mates"]} mates
 * @param {Name} name
 */
function flip({ phase, vertices, matched, status }, mates, name) {
  const gap = (WIDTH - CAPTION - PILL) / Math.max(3, vertices.length - 1);
  const x = (/** @type {number} */ k) => CAPTION + PILL / 2 + k * gap;
  const row = (/** @type {boolean[]} */ thick, /** @type {number} */ y) => {
    const unsure = (/** @type {number} */ k) =>
      status === "followed" && k === matched.length && mates.get(vertices[k])?.mate !== null;
    const look = (/** @type {number} */ k) =>
      thick[k - 1] || thick[k] ? "paired" : unsure(k) ? "unsure" : "free";
    return [
      ...thick.map((is, k) =>
        svg("line", is ? "link in" : "link", { x1: x(k), x2: x(k + 1), y1: y, y2: y }),
      ),
      ...vertices.map((v, k) => pill(vertices.length > NAMED ? "" : name(v), look(k), x(k), y)),
    ];
  };
  const [upper, lower] = [ROW / 2, (3 * ROW) / 2];
  const swapped = matched.map((is) => !is);
  const after =
    status === "flipped"
      ? [caption("after", 0, lower), ...row(swapped, lower)]
      : [caption(UNFLIPPED[status], 0, lower, "old")];
  const label = `A path of phase ${phase}, before and after it flips`;
  return svg(
    "svg",
    "",
    { viewBox: `0 0 ${WIDTH} ${2 * ROW}`, role: "img", "aria-label": label },
    caption("before", 0, upper),
    ...row(matched, upper),
    ...after,
  );
}

/**
 * @param {string} text
 * @param {number} x
 * @param {number} y
 */
function caption(text, x, y, look = "") {
  return svg("text", `caption ${look}`, { x, y }, text);
}

/**
 * @param {string} text
 * @param {string} look
 * @param {number} x
 * @param {number} y
 */
function pill(text, look, x, y) {
  const [width, height] = text ? [PILL - 6, 24] : [11, 11];
  const fit = text.length > 4 ? { textLength: width - 6, lengthAdjust: "spacingAndGlyphs" } : null;
  return svg(
    "g",
    `pill ${look}`,
    { transform: `translate(${x} ${y})` },
    svg("rect", "", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 }),
    svg("text", "", { ...fit }, text),
  );
}

/**
 * The matching as far as it is known, under the path that is being tried.
 * @param {State} state
 * @param {Phases} known
 * @returns {Marks}
 */
function marksOf({ history, step }, { stack, mates, alternating }) {
  /** @type {Marks} */
  const { vertices, edges } = { vertices: new Map(), edges: new Map() };
  const ranked = (stack.at(-1)?.phase ?? step.values.phase) === 1; // Edges' ranks serve phase 1.
  /** @type {(a: number, b: number, look: "read" | "open" | "in" | "out") => void} */
  const mark = (a, b, look) => edges.set(edgeKey(a, b), { ...edges.get(edgeKey(a, b)), look });
  for (const { values } of ranked ? history : []) {
    const { v, w, rank, phase = 1, answer } = values;
    if (rank === undefined || phase > 1) continue;
    const look = answer === false ? "out" : (edges.get(edgeKey(v, w))?.look ?? "read");
    edges.set(edgeKey(v, w), { look, label: shortRank(rank) });
  }
  const tried = stack.flatMap((call) => call.alternating ?? []);
  if (
    alternating &&
    (alternating.status === "flipped" || (alternating.status === "followed" && stack.length))
  ) {
    tried.push(alternating);
  }
  for (const { vertices: along, matched, status } of tried) {
    for (const k of matched.keys())
      mark(along[k], along[k + 1], status === "flipped" ? "out" : "open");
  }
  for (const [v, { mate }] of mates) {
    if (mate === null) vertices.set(v, "queued");
    else if (mates.get(mate)?.mate === v) mark(v, mate, "in");
  }
  if (step.asked.length) vertices.set(step.values.v, "current");
  return { vertices, edges };
}
