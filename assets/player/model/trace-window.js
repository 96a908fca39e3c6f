/** @import { PackedWindow, Query, Scene, StepType, Values } from "../types.js" */
import { Overview } from "./overview.js";
import { shortIds, shortName, tellingDigits } from "./text.js";

/**
 * @typedef {object} Step
 * @property {number} number
 * @property {StepType} type
 * @property {Values} values
 * @property {number} sample 0 before the first.
 * @property {number} began The number of its sample's first step. A probe stands alone.
 * @property {number} scored How many samples have ended.
 * @property {number} queries
 * @property {number} seen
 * @property {number | boolean | null} estimate
 * @property {Query[]} asked The queries that it made.
 */

// The positions of the queries that read no list, as in query_model/oracle.py. The answer of such a
// query is its other vertex.
export const RANDOM_EDGE = -1;
export const PAIR_JOINED = -2;
export const PAIR_APART = -3;

/**
 * @param {number} a
 * @param {number} b
 */
export function edgeKey(a, b) {
  return a < b ? `${a}-${b}` : `${b}-${a}`;
}

/** A window, unpacked: its steps, and the step at which each thing first became known. */
export class TraceWindow {
  /**
   * @param {PackedWindow} packed
   * @param {Scene | null} wholeScene
   */
  constructor(packed, wholeScene) {
    this.first = packed.first;
    this.last = packed.first + packed.rows.length - 1;
    const scene = /** @type {Scene} */ (packed.scene ?? wholeScene);
    this.scene = scene;
    this.points = new Map(scene.ids.map((v, k) => [v, { x: scene.x[k], y: scene.y[k] }]));
    this.names = new Map(scene.ids.map((v, k) => [v, scene.names[k]]));
    this.digits = tellingDigits(scene);
    this.weights = new Map(
      scene.weights?.map((weight, k) => [
        edgeKey(scene.ids[scene.edges[k][0]], scene.ids[scene.edges[k][1]]),
        weight,
      ]),
    );
    this.questions = packed.questions;
    this.found = packed.found;
    this.darts = packed.darts;
    this.steps = unpack(packed);
    this.overview = new Overview(packed.overview, this.steps);
    /** The steps that begin one of the run's larger units. */
    this.units = this.steps.filter(({ type }) => type.unit).map(({ number }) => number);
    /** @type {Map<number, number>} The first step of each sample. */
    this.starts = new Map();
    /** @type {Map<number, number>} */
    this.vertexSeen = new Map(packed.roots.map((v) => [v, 0]));
    /** @type {Map<string, {a: number, b: number, step: number}>} */
    this.edgeSeen = new Map();
    /** @type {Map<string, {a: number, b: number, step: number}>} Pairs found to have no edge. */
    this.gapSeen = new Map();
    /** @type {Map<number, {degree: number, step: number}>} */
    this.degreeSeen = new Map();

    for (const { type, sample, number, values } of this.steps) {
      if (type.kind !== "sampled") continue;
      this.starts.set(sample, number);
      this.#see(values.u, number);
    }
    for (const query of packed.queries) this.#learn(query);
  }

  /** @param {number} number */
  at(number) {
    return this.steps[number - this.first];
  }

  /** @param {number} v */
  nameOf = (v) => shortIds(this.names.get(v) ?? `${v}`, this.digits);

  /** @param {number} v */
  labelOf = (v) => shortName(this.nameOf(v));

  /** @param {number} v */
  pointOf = (v) => this.points.get(v) ?? { x: 0, y: 0 };

  /** @param {Query} query */
  #learn(query) {
    const [step, v, position, answer] = query;
    this.at(step)?.asked.push(query);
    this.#see(v, step);
    if (answer === null) return;
    if (position === null) {
      if (!this.degreeSeen.has(v)) this.degreeSeen.set(v, { degree: answer, step });
      return;
    }
    this.#see(answer, step);
    const key = edgeKey(v, answer);
    const seen = position === PAIR_APART ? this.gapSeen : this.edgeSeen;
    if (!seen.has(key)) seen.set(key, { a: v, b: answer, step });
  }

  /**
   * @param {number} v
   * @param {number} step
   */
  #see(v, step) {
    this.vertexSeen.set(v, Math.min(step, this.vertexSeen.get(v) ?? step));
  }
}

/**
 * @param {PackedWindow} packed
 * @returns {Step[]}
 */
function unpack(packed) {
  let sample = packed.sample - 1;
  let scored = sample;
  let began = packed.first;
  /** @type {number | boolean | null} */
  let estimate = packed.estimate;
  return packed.rows.map((row, k) => {
    const type = packed.types[row[0]];
    const number = packed.first + k;
    /** @type {Values} */
    const values = {};
    for (let i = 0; i < type.fields.length; i++) values[type.fields[i]] = row[i + 2];
    if (type.kind === "sampled") [sample, began] = [sample + 1, number];
    if (type.kind === "probed") began = number;
    if (type.kind === "scored") scored = sample;
    estimate = values.fault ? null : (values.estimate ?? estimate);
    const seen = packed.seen[k] ?? 0;
    const queries = row[1];
    return { number, type, values, sample, began, scored, queries, seen, estimate, asked: [] };
  });
}
