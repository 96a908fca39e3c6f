// The latest samples' pieces, each with a stub for every edge end that it lacks.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { State } from "../model/state.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { latest } from "../model/overview.js";
import { number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { degreeMarks, heading } from "./shared.js";

const MOST_DOTS = 14;
const FEW = 4; // Pieces in a small panel.

/**
 * @param {Values} options `room` is how many samples the overview holds, and `aim` the property.
 * @returns {Closeup}
 */
export function stubsCloseup({ room, aim }) {
  return {
    lasting: true,
    legend: [
      ["found", "found"],
      ["open", "missing edge end"],
    ],
    draw({ state, overview, progress: { scored }, focus }) {
      const shown = focus === "closeup" ? room : FEW;
      /** @type {[size: number, stubs: number, label: string][]} */
      const pieces = latest(overview, scored, room).slice(-shown);
      const tiles = Array.from({ length: shown }, (_, k) =>
        pieces[k] ? tile(...pieces[k], k === pieces.length - 1) : el("div", ""),
      );
      const title = heading(`To be ${aim}`, "score = stubs/2 ÷ size");
      return { parts: [title, el("div", "pieces", ...tiles)], marks: marksOf(state) };
    },
  };
}

/**
 * A piece is a bag of dots, whatever its edges are. One that lacks nothing is pale.
 * @param {number} size
 * @param {number} stubs
 * @param {string} label
 * @param {boolean} newest
 */
function tile(size, stubs, label, newest) {
  const count = Math.min(size, MOST_DOTS);
  const radius = count > 1 ? 8 + Math.min(count, 8) : 0;
  const dots = Array.from({ length: count }, (_, k) => {
    const [cx, cy] = [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * k) / count));
    return svg("circle", "member", { cx, cy, r: count > 8 ? 3 : 5 });
  });
  const ends = [1, -1].slice(0, stubs).flatMap((way) => {
    const x = way * (radius + 24);
    return [svg("path", "end", { d: `M0 0H${x}` }), svg("circle", "end", { cx: x, r: 4 })];
  });
  const bag = svg("circle", "bag", { r: radius + 8 });
  const picture = svg("svg", "", { viewBox: "-48 -26 96 52" }, ...ends, bag, ...dots);
  const parts = (2 * size) / stubs;
  const score = el("b", "", !stubs ? "0" : parts > 1 ? `1/${number(parts)}` : "1");
  const caption = el("span", "", `${label || "all"}: `, score);
  return el(
    "div",
    `${stubs ? "" : "sound"} ${newest ? "now" : ""}`,
    el("div", "", picture),
    caption,
  );
}

/**
 * The present search's tree as arrows. What only the first of two searches found is pale.
 * @param {State} state
 * @returns {Marks}
 */
function marksOf(state) {
  const { history, root, step } = state;
  const marks = degreeMarks(state);
  for (const { type, values } of history) {
    if (values.again) {
      for (const v of state.vertices) if (v !== root) marks.vertices.set(v, "earlier");
      marks.edges.clear();
    } else if (type.kind === "discovered") {
      marks.vertices.delete(values.w);
      marks.edges.set(edgeKey(values.v, values.w), { look: "read", towards: values.w });
    }
  }
  if (step.asked.length) marks.vertices.set(step.values.v, "current");
  const opened = history.findLast(({ type }) => type.kind === "visited")?.values.v;
  marks.badges = new Map([...(marks.badges ?? [])].filter(([v]) => v === opened));
  if (root !== null && step.values.stubs) marks.lacking = { v: root, ends: step.values.stubs };
  return marks;
}
