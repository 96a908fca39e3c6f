// What the sample's edges, and the others last looked into, did in each round.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Story } from "../model/rounds.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { roundsOf } from "../model/rounds.js";
import { heading, withHubs } from "./shared.js";

const [ROWS, COLUMNS] = [4, 9];
const EVENTS = /** @type {const} */ ({
  selected: { sign: "★", cell: "current", edge: "open" },
  cancelled: { sign: "✗", cell: "witness", edge: "read" },
  taken: { sign: "✓", cell: "chosen", edge: "in" },
  retired: { sign: "■", cell: "beyond", edge: "out" },
});

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function roundsCloseup({ hubs }) {
  return {
    legend: [
      ["open", "selected"],
      ["in", "taken"],
      ["out", "retired"],
      ["chosen", hubs ? "covered, or hub" : "cover"],
    ],
    draw({ trace, state }) {
      const { round, stories } = roundsOf(state.history);
      const { number: now, values } = state.step;
      const all = [...stories.values()];
      const rank = (/** @type {Story} */ s) => (s.told === now ? Infinity : s.own ? now : s.told);
      const chosen = new Set(all.toSorted((a, b) => rank(b) - rank(a)).slice(0, ROWS));
      const first = Math.max(1, Math.min(values.t ?? round, round - COLUMNS + 1));
      const rounds = Array.from({ length: COLUMNS }, (_, k) => first + k);
      const name = trace.labelOf;
      const cells = all
        .filter((story) => chosen.has(story))
        .flatMap((story) => [
          el(story.own ? "b" : "span", "edge", `${name(story.a)}–${name(story.b)}`),
          ...rounds.map((t) => cell(story, t, round, story.told === now && values.t === t)),
        ]);
      const numbers = rounds.map((t) => el("span", t === round ? "now" : "", `${t}`));
      const table = el("div", "rounds", el("span", "edge", "round"), ...numbers, ...cells);
      const title = heading("", "★ selected ✗ cancelled ✓ taken ■ retired");
      return { parts: [table, title], marks: withHubs(state, marksOf(stories)) };
    },
  };
}

/**
 * @param {Story} story
 * @param {number} t
 * @param {number} round The sample's own.
 * @param {boolean} current
 */
function cell({ events, own }, t, round, current) {
  const event = events.get(t);
  if (event) return el("span", `${EVENTS[event].cell} ${current ? "now" : ""}`, EVENTS[event].sign);
  const ended = [...events.values()].some((last) => last === "taken" || last === "retired");
  const known = Math.max(own && !ended ? round : 0, ...events.keys());
  return el("span", "", t < known ? "·" : "");
}

/**
 * @param {Map<string, Story>} stories
 * @returns {Marks}
 */
function marksOf(stories) {
  /** @type {Marks} */
  const marks = { vertices: new Map(), edges: new Map() };
  for (const [key, { a, b, events }] of stories) {
    const t = Math.max(...events.keys());
    const event = events.get(t);
    if (!event) continue;
    marks.edges.set(key, { look: EVENTS[event].edge, label: `${EVENTS[event].sign} ${t}` });
    if (event === "taken") marks.vertices.set(a, "chosen").set(b, "chosen");
  }
  return marks;
}
