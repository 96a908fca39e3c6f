// The wedge being probed and closed. Between wedges, what sampling costs beside a full read.

/** @import { Marks } from "../graph/marks.js" */
/** @import { TraceWindow, Step } from "../model/trace-window.js" */
/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { latest } from "../model/overview.js";
import { number } from "../model/text.js";
import { barChart, degreeMarks, heading } from "./shared.js";

/**
 * @typedef {object} Wedge The latest one of a sample, as far as it has got.
 * @property {number[]} corners The ends of the edge, and then the third corner.
 * @property {number | null} hinge
 * @property {string} event What happened last.
 * @property {boolean | null} closed Null until the pair query.
 * @property {Values | null} shared The step that shared its triangle out.
 * @property {number | null} testing The vertex whose heaviness it helps to test.
 */

const PLACES = [
  { x: 45, y: 76 },
  { x: 175, y: 76 },
  { x: 110, y: 16 },
];

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function wedgeCloseup({ room }) {
  return {
    legend: [
      ["in", "pair: edge"],
      ["out", "pair: no edge"],
    ],
    lasting: true,
    draw({ trace, state, overview, focus }) {
      const marks = degreeMarks(state);
      const probing = state.history[0]?.values.event === "picked";
      if (probing) markCorners(marks, wedgeOf(state.history), state.history);
      const searching = overview.guess !== undefined;
      if (focus !== "closeup" && searching && !probing)
        return { parts: costs(overview, room), marks };
      const history = probing ? state.history : lastWedge(trace, state.step);
      const above = history.length ? sketch(trace, history, overview, !probing) : theIdea();
      if (focus !== "closeup") return { parts: above, marks };
      const [closed, asked] = overview.wedges ?? [0, 0];
      const tally = asked ? `${number(closed)} of the last ${number(asked)} wedges closed` : "";
      const below = el("div", "closeup detail", ...costs(overview, room));
      below.hidden = !searching;
      return { parts: [...above, el("p", "tally", tally), below], marks };
    },
  };
}

/**
 * @param {TraceWindow} trace
 * @param {Step[]} history Of a sample that probes an edge.
 * @param {Values} overview
 */
function sketch(trace, history, overview, past = false) {
  const wedge = wedgeOf(history);
  const guess = overview.guess ? `guess ${number(overview.guess)}` : "";
  const title =
    wedge.testing === null
      ? heading(past ? "The last triangle that scored" : "The wedge", guess)
      : heading(`Is ${trace.labelOf(wedge.testing)} heavy?`, "count its triangles");
  const lines = notes(wedge, history[history.length - 1]).map((line) => el("span", "", line));
  const picture = drawing(trace.labelOf, wedge);
  return [title, el("div", "sketch", picture, el("div", "captions", ...lines))];
}

/** A wedge with no names, for before the first is probed. */
function theIdea() {
  const picture = drawing(() => "", { corners: [0, 1, 2], hinge: 0, closed: null });
  const lines = ["Two edges meet.", "Is there a third?"].map((line) => el("span", "", line));
  return [heading("The wedge", ""), el("div", "sketch", picture, el("div", "captions", ...lines))];
}

/**
 * The steps of the latest sample in this window that scored for a triangle.
 * @param {TraceWindow} trace
 * @param {Step} step
 */
function lastWedge({ steps, first }, step) {
  for (let k = step.number - first; k >= 0; k--) {
    const { type, values, began } = steps[k];
    if (type.kind === "scored" && values.score) {
      const history = steps.slice(began - first, k + 1);
      const shared = history.findLastIndex(({ values: { share } }) => share);
      if (shared >= 0) return history.slice(0, shared + 1);
    }
  }
  return [];
}

/**
 * @param {Step[]} history
 * @returns {Wedge}
 */
function wedgeOf(history) {
  const blank = { hinge: null, closed: null, shared: null };
  /** @type {Wedge} */
  let wedge = { ...blank, corners: [history[0].values.u], event: "picked", testing: null };
  let tested = wedge;
  for (const { values } of history) {
    const { event, v, w, a } = values;
    if (!event) continue;
    if (event === "testing") tested = wedge;
    const edge = wedge.corners.slice(0, 2);
    /** @type {Record<string, Partial<Wedge>>} */
    const changes = {
      followed: { ...blank, corners: [v, w] },
      hinged: { hinge: a },
      wedge: { corners: [...edge, w], closed: null, shared: null },
      back: { corners: edge, closed: null, shared: null },
      closed: { closed: true },
      open: { closed: false },
      shared: { shared: values },
      testing: { testing: v },
      tested,
    };
    wedge = { ...wedge, event, ...changes[event] };
  }
  return wedge;
}

/**
 * @param {Marks} marks
 * @param {Wedge} wedge
 * @param {Step[]} history
 */
function markCorners(marks, { hinge, shared }, history) {
  for (const { values } of history) {
    if (values.event === "followed") marks.badges?.set(values.v, `degree ${number(values.own)}`);
  }
  if (hinge !== null) marks.vertices.set(hinge, "current");
  for (const [v, degree, heavy] of shared?.corners ?? []) {
    marks.badges?.set(v, `degree ${number(degree)}: ${heavy ? "heavy" : "light"}`);
  }
}

/**
 * @param {(v: number) => string} labelOf
 * @param {Pick<Wedge, "corners" | "hinge" | "closed">} wedge
 */
function drawing(labelOf, { corners, hinge, closed }) {
  const side = (/** @type {number} */ a, /** @type {number} */ b, look = "") => {
    const [from, to] = [PLACES[a], PLACES[b]];
    return svg("line", `limb ${look}`, { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
  };
  const parts = corners.length > 1 ? [side(0, 1)] : [];
  if (corners.length > 2) {
    const at = corners.indexOf(hinge ?? -1);
    const [look, sign] = closed === null ? ["unasked", "?"] : closed ? ["in", "✓"] : ["out", "✗"];
    const points = PLACES.map(({ x, y }) => `${x},${y}`).join(" ");
    if (closed) parts.unshift(svg("polygon", "filling", { points }));
    const beside = svg("text", `sign ${look}`, { x: at ? 54 : 166, y: 40 }, sign);
    parts.push(side(at, 2), side(1 - at, 2, look), beside);
  }
  const nodes = corners.map((v, k) => {
    const { x, y } = PLACES[k];
    const name = labelOf(v);
    const width = Math.max(34, 9 * name.length + 10);
    const letter = k === 2 ? { x: x + width / 2 + 11, y } : { x, y: y - 22 };
    return svg(
      "g",
      `corner ${v === hinge ? "hinge" : ""}`,
      {},
      svg("rect", "", { x: x - width / 2, y: y - 13, width, height: 26, rx: 13 }),
      svg("text", "", { x, y }, name),
      svg("text", "letter", { ...letter, x: letter.x + [-12, 12, 0][k] }, "vxw"[k]),
    );
  });
  return svg("svg", "", { viewBox: "0 0 220 92" }, ...parts, ...nodes);
}

/** @type {Record<string, string[]>} */
const NOTES = {
  picked: ["Pick an edge", "at v"],
  followed: ["Which end has", "the lower degree?"],
  hinged: ["Search from the", "lower end"],
  back: ["The same edge:", "no wedge"],
  wedge: ["A wedge.", "Is it closed?"],
  open: ["Open:", "no triangle"],
  closed: ["Closed:", "a triangle"],
  here: ["It is counted", "at this edge, v–x"],
  elsewhere: ["It is counted", "at v–w instead"],
  testing: ["Its degree does", "not settle it"],
};

/**
 * @param {Wedge} wedge
 * @param {Step} step
 */
function notes({ event, shared }, { values: { score } }) {
  const total = score === undefined ? [] : [`score ${number(score)}`];
  if (!shared) return [...NOTES[event], ...total];
  const share = shared.share % 1 ? `1/${Math.round(1 / shared.share)}` : `${shared.share}`;
  return [`stands for ${number(shared.worth)} wedges`, `× v’s share ${share}`, ...total];
}

/**
 * @param {Values} overview
 * @param {number} room
 */
function costs(overview, room) {
  const { guess, priced = 0, read, reading } = overview;
  const title = reading
    ? heading("Too few triangles", "a full read is cheaper")
    : heading(
        guess ? `Guess ${overview.number}: ${number(guess)}` : "The cost",
        "▮ queries foreseen, by guess",
      );
  if (!priced) {
    return [title, el("p", "gap", "The lower the guess, the more it costs."), el("p", "")];
  }
  const spent = latest(overview, priced, room);
  const top = Math.max(read, ...spent);
  const bars = spent.map((cost, k) => ({
    height: Math.max(cost / top, 0.03),
    look: cost > read ? "witness" : "found",
    label: k === spent.length - 1 ? number(cost) : "",
  }));
  const rule = {
    height: read / top,
    label: `a full read, estimated: ${number(read)}`,
    look: "stop leftwards",
  };
  return [title, barChart(bars, room, rule)];
}
