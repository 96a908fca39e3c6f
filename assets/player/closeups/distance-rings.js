// The vertices that a search has found, on rings by their distance from the sample.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { searchOf } from "../model/search.js";
import { number } from "../model/text.js";
import { look, searchMarks, TESTER_LEGEND } from "./bfs.js";
import { heading } from "./shared.js";

const [WIDTH, HEIGHT, CENTRE, DOT] = [400, 120, 18, 7];
const MOST_RINGS = 7;
const MOST_DOTS = 6;

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function ringsCloseup({ radius, needed }) {
  return {
    legend: TESTER_LEGEND,
    draw({ state, veiled }) {
      const search = searchOf(state.history);
      const { found, distances } = search;
      const last = Math.min(radius, Math.max(MOST_RINGS, distances.at(-1) ?? 0));
      const count = Math.min(last, MOST_RINGS);
      const looks = found.map((_, k) => (state.witness ? "witness" : look(search, k)));
      const rings = Array.from({ length: count }, (_, k) => {
        const distance = last - count + k + 1;
        const on = looks.filter((_, j) => distances[j] === distance);
        return ring(((k + 1) * (WIDTH - CENTRE - 40)) / count, distance, on, distance === radius);
      });
      const centre = svg("circle", `dot ${looks[0] ?? ""}`, { cx: CENTRE, cy: 50, r: DOT + 3 });
      const picture = svg("svg", "", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` }, ...rings, centre);
      const others = `${number(Math.max(0, found.length - 1))}${veiled ? "" : ` of ${number(needed)}`} others found`;
      const marks = searchMarks(state, search);
      marks.badges = new Map(found.slice(1).map((v, k) => [v, `${distances[k + 1]} away`]));
      return { parts: [heading("By distance", others), el("div", "tree", picture)], marks };
    },
  };
}

/**
 * An arc round the sample, with the latest of its vertices on it.
 * @param {number} r
 * @param {number} distance
 * @param {string[]} looks
 * @param {boolean} outermost
 */
function ring(r, distance, looks, outermost) {
  const reach = Math.asin(Math.min(0.95, 48 / r));
  const at = (/** @type {number} */ angle) => [
    CENTRE + r * Math.cos(angle),
    50 + r * Math.sin(angle),
  ];
  const shown = looks.slice(-MOST_DOTS);
  const dots = shown.map((look, k) => {
    const [cx, cy] = at((k - (shown.length - 1) / 2) * (reach / 3));
    return svg("circle", `dot ${look}`, { cx, cy, r: DOT });
  });
  const more = looks.length > MOST_DOTS ? `+${number(looks.length - MOST_DOTS)}` : "";
  return svg(
    "g",
    "",
    {},
    svg("path", outermost ? "ring last" : "ring", {
      d: `M${at(-reach)}A${r} ${r} 0 0 1 ${at(reach)}`,
    }),
    svg(
      "text",
      "ringed",
      { x: at(reach)[0], y: HEIGHT - 4 },
      outermost ? `D = ${distance}` : `${distance}`,
    ),
    svg("text", "ringed", { x: CENTRE + r + 24, y: 55 }, more),
    ...dots,
  );
}
