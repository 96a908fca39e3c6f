// A random edge landing on a vertex: the more edges it has, the more often it is met.

/** @import { State } from "../model/state.js" */
/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { counted, number } from "../model/text.js";
import { RANDOM_EDGE } from "../model/trace-window.js";
import { degreeMarks, heading } from "./shared.js";

const MOST_SPOKES = 40;
const CENTRE = { x: 90, y: 46 };

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function starsCloseup({ ends, n }) {
  return {
    legend: [["open", "random edge"]],
    draw({ trace, state, overview }) {
      const marks = degreeMarks(state);
      const guess = overview.guess
        ? `guess ${number(overview.guess)}: ${number(overview.needed)} samples`
        : "";
      const title = overview.reading
        ? heading("Every degree", "cheaper than sampling")
        : heading("The sample", guess);
      if (state.root === null) {
        const idle = el("p", "gap", "A vertex is met as often as it has edges.");
        return { parts: [title, idle, el("p", "")], marks };
      }
      const found = Object.assign({}, ...state.history.map(({ values }) => values));
      const lines = overview.reading ? counting(found) : scoring(found, ends, n);
      const notes = el("div", "captions", ...lines.map((line) => el("span", "", line)));
      const picture = fan(trace.labelOf(state.root), found.degree ?? 0, byEdge(state));
      return { parts: [title, el("div", "sketch slim", picture, notes)], marks };
    },
  };
}

/** @param {State} state */
function byEdge({ history }) {
  return history[0].asked.some(([, , position]) => position === RANDOM_EDGE);
}

/** @param {Values} found */
function counting({ degree, stars }) {
  return stars === undefined ? [] : [`degree ${number(degree)}`, counted(stars, "star", "stars")];
}

/**
 * @param {Values} found
 * @param {number} ends
 * @param {number} n
 */
function scoring({ degree, stars, score }, ends, n) {
  if (degree === undefined) return ["How many edges", "lead here?"];
  if (score === undefined) {
    const average = `the average is ${number(ends / n)}`;
    return [`degree ${number(degree)}`, average];
  }
  const chance = degree ? [`÷ chance 1 in ${number(ends / degree)}`] : [];
  return [counted(stars, "star", "stars"), ...chance, `= ${number(score)}`];
}

/**
 * The vertex, with a spoke for each edge, up to as many as can be told apart.
 * @param {string} name
 * @param {number} degree
 * @param {boolean} sampled Whether the first spoke is the random edge.
 */
function fan(name, degree, sampled) {
  const count = Math.max(Math.min(degree, MOST_SPOKES), Number(sampled));
  const spokes = Array.from({ length: count }, (_, k) => {
    const angle = Math.PI * (1 + (2 * k) / count);
    const [x2, y2] = [CENTRE.x + 84 * Math.cos(angle), CENTRE.y + 44 * Math.sin(angle)];
    const look = sampled && !k ? "limb drawn" : "spoke";
    return svg("line", look, { x1: CENTRE.x, y1: CENTRE.y, x2, y2 });
  });
  const width = Math.max(34, 9 * name.length + 10);
  const box = { x: CENTRE.x - width / 2, y: CENTRE.y - 13, width, height: 26, rx: 13 };
  const centre = svg("g", "corner", {}, svg("rect", "", box), svg("text", "", CENTRE, name));
  return svg("svg", "", { viewBox: "0 0 180 92" }, ...spokes.reverse(), centre);
}
