/** @import { Answer } from "../types.js" */
/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { State } from "../model/state.js" */
/** @import { EdgeMark, Marks } from "./marks.js" */
/** @import { Box, Pen, Point } from "./pen.js" */

import { namedVertices } from "../model/state.js";
import { edgeKey, PAIR_APART, PAIR_JOINED, RANDOM_EDGE } from "../model/trace-window.js";
import { EDGE } from "./marks.js";

/**
 * @typedef {object} Picture
 * @property {TraceWindow} trace
 * @property {State} state
 * @property {Marks} marks
 * @property {Record<string, any>} [overview] For a point set.
 * @property {boolean} whole Whether the unseen part of the graph shows.
 * @property {Answer | null} answer The truth's, to be laid under what is settled.
 */

const MOST_LABELS = 120;
const FEW_VERTICES = 16; // So many can all be named, however close together they are.
const MOST_PLAIN_TAGS = 16; // The latest ones. All of a hub's would bury the few that matter.
const MOST_PAIR_TAGS = 8; // Likewise, of a row of pair queries.

/** @type {Record<string, number>} */
const FACE_ALPHA = { open: 0.6, in: 0.6, out: 0.2 };

/** @type {Map<number | null, EdgeMark>} */
const LISTLESS = new Map([
  [RANDOM_EDGE, { look: "open", label: "random edge" }],
  [PAIR_JOINED, { look: "in", label: "edge" }],
  [PAIR_APART, { look: "out", label: "no edge" }],
]);

/**
 * This sample's random edges and pair queries. They come from the oracle's record, and override a
 * close-up's marks, so that a pair with no edge can never be drawn as one.
 * @param {State} state
 * @returns {Map<string, EdgeMark>}
 */
function listlessMarks({ history }) {
  const marks = new Map();
  const queries = history
    .flatMap(({ asked }) => asked)
    .filter(([, , position]) => LISTLESS.has(position));
  for (const [k, [, v, position, w]] of queries.entries()) {
    const quiet = { look: position === PAIR_APART ? "out" : "read" };
    const latest = k >= queries.length - MOST_PAIR_TAGS;
    if (w !== null) marks.set(edgeKey(v, w), latest ? LISTLESS.get(position) : quiet);
  }
  return marks;
}

/**
 * This sample's region, strong.
 * @param {Pen} pen
 * @param {Picture} picture
 * @param {Map<number, Point>} points Where to draw its vertices. Any others are left out.
 * @param {number} unit About how long an edge is, in pixels.
 * @returns {Map<number, Box>} What was drawn for each vertex.
 */
export function paintSample(pen, picture, points, unit) {
  const { state, marks } = picture;
  const full = 1.1 * pen.em;
  const dot = Math.min(Math.max(unit * 0.4, 0.5 * pen.em), full);
  const boxes = new Map(
    [...points].map(([v, point]) => [v, { ...point, width: dot, height: dot }]),
  );
  const looks = new Map([...marks.edges, ...listlessMarks(state)]);
  const edges = [...state.edges].flatMap(([key, [a, b]]) => {
    const [from, to] = [points.get(a), points.get(b)];
    /** @type {EdgeMark} */
    const mark = looks.get(key) ?? { look: state.witness ? "witness" : "read" };
    return from && to ? [{ from, to, a, b, ...mark }] : [];
  });
  const faces = (marks.faces ?? []).flatMap(({ corners, ...mark }) => {
    const at = corners.flatMap((v) => points.get(v) ?? []);
    return at.length === corners.length ? [{ at, ...mark }] : [];
  });
  for (const { at, look } of faces) pen.face(at, EDGE[look].color, FACE_ALPHA[look] ?? 0.12);
  edges.sort((e, f) => Number(e.look !== "read") - Number(f.look !== "read"));
  for (const { from, to, look, towards } of edges) {
    if (towards === undefined) pen.edge(from, to, look, Math.max(0.7, dot / full));
  }

  const lacking = points.get(marks.lacking?.v ?? -1);
  if (lacking) paintLacking(pen, lacking, marks.lacking?.ends ?? 0);

  // Seen from far off, labels would bury the region, so it is only circled.
  const root = points.get(state.root ?? -1);
  const near = (/** @type {Point} */ p) =>
    root && Math.hypot(p.x - root.x, p.y - root.y) < 3 * pen.em;
  const speck = unit < pen.em && [...points.values()].every(near);

  // Labels go to what matters most first, and only where they fit.
  const labels = new Labels(pen, picture, boxes);
  if (!speck) {
    for (const v of [...namedVertices(state.step), state.root ?? -1]) labels.name(v);
    for (const { at, label } of faces.toReversed()) labels.inside(at, label);
    const marked = edges.toReversed();
    const strong = marked.filter(({ look }) => look !== "read");
    for (const edge of strong) labels.tag(edge);
    const roomy = unit >= 1.5 * pen.em || points.size <= FEW_VERTICES;
    if (roomy) for (const v of strong.flatMap(({ a, b }) => [a, b])) labels.name(v);
    const plain = marked.filter(({ look }) => look === "read").slice(0, MOST_PLAIN_TAGS);
    if (roomy) for (const v of [...points.keys()].reverse()) labels.name(v);
    for (const edge of plain) labels.tag(edge);
    for (const [v, text] of [...(marks.badges ?? [])].reverse()) labels.badge(v, text);
  }

  const [, asked, position, answer] = state.step.asked.at(-1) ?? [];
  const [from, to] = [points.get(asked ?? -1), boxes.get(position === null ? -1 : (answer ?? -1))];
  if (from && to && !speck && !LISTLESS.has(position ?? null)) {
    const key = edgeKey(asked ?? -1, answer ?? -1);
    const tagged = [...labels.tags.keys()].some(({ a, b }) => edgeKey(a, b) === key);
    pen.arrow(...(tagged ? clearOfTag(from, to, pen.em) : /** @type {const} */ ([from, to])));
  }
  for (const { a, from, to, towards, look } of edges) {
    const head = boxes.get(towards ?? -1);
    if (head) pen.arrow(towards === a ? to : from, head, EDGE[look].color);
  }
  const look = (/** @type {number} */ v) =>
    state.witness ? "witness" : (marks.vertices.get(v) ?? "found");
  for (const [v, box] of boxes) if (!labels.names.has(v)) pen.vertex(box, look(v));
  for (const [v, box] of boxes)
    if (labels.names.has(v)) pen.vertex(box, look(v), labels.names.get(v));
  const rootBox = boxes.get(state.root ?? -1);
  if (rootBox) pen.ring(rootBox, speck ? 1.5 * pen.em : undefined);
  for (const [{ label, look }, box] of labels.tags) pen.tag(box, label ?? "", look);
  for (const [box, text] of labels.badges) pen.tag(box, text, "read");
  return boxes;
}

/**
 * @param {Pen} pen
 * @param {Point} from
 * @param {number} count
 */
function paintLacking(pen, from, count) {
  for (const way of [1, -1].slice(0, count)) {
    const to = { x: from.x + way * 1.9 * pen.em, y: from.y - 1.9 * pen.em };
    pen.edge(from, to, "open");
    pen.dots([to], 0.45 * pen.em, "active");
    pen.dots([to], 0.25 * pen.em, "paper");
  }
}

/**
 * On a short edge the label would hide an arrow, which then goes beside it.
 * @param {Point} from
 * @param {Box} to
 * @param {number} em
 * @returns {[Point, Box]}
 */
function clearOfTag(from, to, em) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  if (!length || length > 6 * em) return [from, to];
  const [x, y] = [dy, -dx].map((along) => (1.35 * em * along) / length);
  return [
    { x: from.x + x, y: from.y + y },
    { ...to, x: to.x + x, y: to.y + y },
  ];
}

/**
 * Nudged so that a label is not cut off, unless its vertex is out of sight anyway.
 * @param {number} x
 * @param {number} reach
 * @param {number} width
 */
function within(x, reach, width) {
  return x < 0 || x > width ? x : Math.max(reach, Math.min(width - reach, x));
}

/** @typedef {{from: Point, to: Point, a: number, b: number} & EdgeMark} DrawnEdge */

/** Gives out room for labels, first come first served. */
class Labels {
  /** @type {Map<number, string>} */
  names = new Map();
  /** @type {Map<DrawnEdge, Box>} */
  tags = new Map();
  /** @type {Map<Box, string>} */
  badges = new Map();
  /** @type {Box[]} */
  #taken = [];

  /**
   * @param {Pen} pen
   * @param {Picture} picture
   * @param {Map<number, Box>} boxes A vertex's box grows when it is given its name.
   */
  constructor(pen, { trace }, boxes) {
    this.pen = pen;
    this.trace = trace;
    this.boxes = boxes;
  }

  /** @param {number} v */
  name(v) {
    const at = this.boxes.get(v);
    if (!at || this.names.has(v) || this.#taken.length >= MOST_LABELS) return;
    const text = this.trace.labelOf(v);
    const box = this.pen.measure(at, text, 1, 1.75);
    if (!this.#claim(box)) return;
    this.boxes.set(v, box);
    this.names.set(v, text);
  }

  /** @param {DrawnEdge} edge */
  tag(edge) {
    const { from, to, label } = edge;
    if (!label || this.tags.has(edge) || this.#taken.length >= MOST_LABELS) return;
    const box = [0.5, 0.62, 0.38]
      .map((t) => ({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) }))
      .map((point) => this.pen.measure(point, label, 0.95, 1.25))
      .find((candidate) => this.#claim(candidate));
    if (box) this.tags.set(edge, box);
  }

  /**
   * @param {number} v
   * @param {string} text
   */
  badge(v, text) {
    const at = this.boxes.get(v);
    if (!at || this.#taken.length >= MOST_LABELS) return;
    const box = [1, -1]
      .map((side) => ({ x: at.x, y: at.y + side * (at.height / 2 + this.pen.em) }))
      .map((point) => this.pen.measure(point, text, 0.95, 1.25))
      .map((box) => ({ ...box, x: within(box.x, box.width / 2, this.pen.width) }))
      .find((candidate) => this.#claim(candidate));
    if (box) this.badges.set(box, text);
  }

  /**
   * @param {Point[]} corners
   * @param {string} text
   */
  inside(corners, text) {
    const mean = (/** @type {"x" | "y"} */ axis) =>
      corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
    const box = this.pen.measure({ x: mean("x"), y: mean("y") }, text, 0.95, 1.25);
    if (this.#taken.length < MOST_LABELS && this.#claim(box)) this.badges.set(box, text);
  }

  /** @param {Box} box */
  #claim(box) {
    const overlaps = (/** @type {Box} */ other) =>
      Math.abs(box.x - other.x) < (box.width + other.width) / 2 - 4 &&
      Math.abs(box.y - other.y) < (box.height + other.height) / 2 - 4;
    return !this.#taken.some(overlaps) && this.#taken.push(box) > 0;
  }
}
