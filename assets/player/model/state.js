// The state at a step is a pure function of the window and the step's number. It is folded from the
// start of the step's own sample, so going back or jumping costs the same as going forward.

/** @import { TraceWindow, Step } from "./trace-window.js" */
import { edgeKey } from "./trace-window.js";

/**
 * @typedef {object} State
 * @property {Step} step
 * @property {Step[]} history This sample's steps, up to this one. Empty outside any sample.
 * @property {number | null} root The sampled vertex.
 * @property {Set<number>} vertices Those that this sample has seen.
 * @property {Map<string, [number, number]>} edges Likewise.
 * @property {boolean} witness Whether this sample's region refutes the property under test.
 */

/**
 * @param {TraceWindow} trace
 * @param {number} number
 * @returns {State}
 */
export function stateAt(trace, number) {
  const step = trace.at(number);
  const history = inSample(step) ? between(trace, step.began, number) : [];
  const region = regionOf(history);
  const vertices = new Set(region.vertices);
  const edges = new Map(region.edges.map((edge) => [edgeKey(...edge), edge]));
  const root = history[0]?.values.u ?? history[0]?.values.v ?? null;
  return { step, history, root, vertices, edges, witness: Boolean(step.values.witness) };
}

/**
 * The vertices that a step speaks of.
 * @param {Step} step
 * @returns {number[]}
 */
export function namedVertices({ values: { w, v, u, a, b, c } }) {
  return [w, v, u, a, b, c].filter((vertex) => typeof vertex === "number");
}

/** @typedef {{vertices: number[], edges: [number, number][]}} Region */

/**
 * What some steps have asked about or spoken of.
 * @param {Step[]} steps
 * @returns {Region}
 */
function regionOf(steps) {
  /** @type {Map<string, [number, number]>} */
  const edges = new Map();
  const add = (/** @type {number} */ a, /** @type {number} */ b) =>
    edges.set(edgeKey(a, b), [a, b]);
  for (const { asked, values } of steps) {
    for (const [, v, position, w] of asked) if (position !== null && w !== null) add(v, w);
    for (const edge of values.edges ?? []) {
      add(edge.at(-2), edge.at(-1));
      if (edge.length > 3) for (const v of edge.slice(2)) add(edge[1], v); // A ranked triangle.
    }
    if (values.b !== undefined) add(values.a, values.b);
    if (typeof values.c === "number") for (const v of [values.a, values.b]) add(v, values.c);
  }
  const vertices = new Set([...steps.flatMap(namedVertices), ...[...edges.values()].flat()]);
  return { vertices: [...vertices], edges: [...edges.values()] };
}

const FRAME_STEPS = 80;

/**
 * What the camera should hold: all of this sample, so that it keeps still while the sample grows,
 * or a stretch of a long one. Null means everything.
 * @param {TraceWindow} trace
 * @param {number} number
 * @param {boolean} blind If so, only what has happened so far, which gives no ending away.
 * @returns {(Region & {from: number}) | null} `from` is the same for steps that share a frame.
 */
export function framed(trace, number, blind = false) {
  const step = trace.at(number);
  if (!inSample(step)) return null;
  if (step.type.kind === "probed") return { from: number, ...regionOf([step]) };
  // A witness is proof only if it is seen whole.
  if (step.values.witness)
    return { from: -step.began, ...regionOf(between(trace, step.began, number)) };
  if (blind) {
    const past = between(trace, Math.max(step.began, number - FRAME_STEPS), number);
    const region = regionOf(past.filter(({ type }) => type.kind !== "abridged"));
    return region.vertices.length ? { from: number, ...region } : null;
  }
  const length = (trace.starts.get(step.sample + 1) ?? trace.last + 1) - step.began;
  const stretch = Math.ceil(length / Math.ceil(length / FRAME_STEPS));
  const from = number - ((number - step.began) % stretch);
  const steps = between(trace, from, Math.min(from + stretch, step.began + length) - 1);
  const region = regionOf(steps.filter(({ type }) => type.kind !== "abridged"));
  const held = new Set(region.vertices);
  // Edges from before the stretch say how its parts hang together.
  const earlier = regionOf(between(trace, step.began, from - 1)).edges.filter(
    ([a, b]) => held.has(a) && held.has(b),
  );
  const vertices = held.size ? region.vertices : namedVertices(trace.at(step.began));
  return { from, vertices, edges: [...earlier, ...region.edges] };
}

/** @param {Step} step */
function inSample({ type: { kind }, values, sample }) {
  const stays = Boolean(values.witness || (values.fault && sample));
  return kind !== "started" && kind !== "noted" && (kind !== "finished" || stays);
}

/**
 * @param {TraceWindow} trace
 * @param {number} from
 * @param {number} to Included.
 */
function between(trace, from, to) {
  return trace.steps.slice(from - trace.first, to - trace.first + 1);
}
