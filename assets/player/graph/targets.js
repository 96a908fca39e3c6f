// What a question lets the student click. Each target is a button over the picture, so the keyboard
// and a screen reader reach it too.

/** @import { Question } from "../types.js" */
/** @import { Turn } from "../predict.js" */
/** @import { Point } from "./pen.js" */
/** @import { Picture } from "./sample.js" */
import { el } from "../dom.js";
import { number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";

const REACH = 30; // Pixels from a target, within which a click is meant for it.

export class Targets {
  element = el("div", "targets");
  /** @type {unknown[]} */
  #shown = [];
  /** @type {Question | null} */
  #question = null;
  /** @type {{option: number, target: number[], button: HTMLElement, ends: Point[]}[]} */
  #all = [];
  /** Whether the press began on a button. A tap beside one must not also click the next question's. */
  #onButton = true;

  /** @param {(option: number) => void} answer */
  constructor(answer) {
    this.answer = answer;
    this.element.addEventListener("pointerdown", () => (this.#onButton = true));
    this.element.role = "group";
    this.element.ariaLabel = "What can be chosen in the graph";
  }

  /**
   * @param {Turn | null} turn
   * @param {Picture} picture
   * @param {boolean} named Whether the whole graph is on show with its names.
   */
  show(turn, picture, named) {
    const { question = null, verdict = null } = turn ?? {};
    if (question === this.#shown[0] && verdict === this.#shown[1]) return;
    this.#shown = [question, verdict];
    this.#question = question;
    const asked = question ?? verdict?.question;
    this.#all = (asked?.targets ?? []).flatMap((target, k) => {
      const option = k + (asked?.choices.length ?? 0);
      const look = asked?.right.includes(option) ? "good" : verdict?.reply === option && "bad";
      if (!question && !look) return [];
      /** @type {HTMLElement} */
      const button = el(question ? "button" : "span", `target ${question ? "" : look}`);
      button.dataset.target = target.join("-");
      if (question) button.ariaLabel = described(target, picture, named);
      // Close buttons overlap, so a pointer takes the nearest target and not the uppermost.
      button.addEventListener("click", ({ detail, clientX, clientY }) => {
        const { left, top } = this.element.getBoundingClientRect();
        if (!detail) this.answer(option);
        else if (detail === 1 && this.#onButton)
          this.#nearest({ x: clientX - left, y: clientY - top });
      });
      return [{ option, target, button, ends: [] }];
    });
    this.element.replaceChildren(...this.#all.map(({ button }) => button));
  }

  /** @param {(v: number) => Point & {width?: number}} at Where each vertex is on the screen. */
  place(at) {
    for (const one of this.#all) {
      one.ends = [one.target[0], one.target.at(-1) ?? 0].map(at);
      const [from, to] = one.ends;
      const name = one.target.length === 1 ? (at(one.target[0]).width ?? 0) : 0;
      one.button.style.minWidth = `${name + 14}px`;
      one.button.style.left = `${(from.x + to.x) / 2}px`;
      one.button.style.top = `${(from.y + to.y) / 2}px`;
    }
  }

  /** @param {Point} pointer Of a click on the picture itself. */
  pick(pointer) {
    this.#onButton = false;
    this.#nearest(pointer);
  }

  /** @param {Point} pointer */
  #nearest(pointer) {
    const gaps = this.#all.map(({ ends }) => gapTo(pointer, ends));
    const least = Math.min(...gaps);
    if (this.#question && least < REACH) this.answer(this.#all[gaps.indexOf(least)].option);
  }
}

/**
 * The picture for a question: with its labels, and without what would hide, mislead or tell.
 * @param {Picture} picture
 * @param {Question} question
 * @param {boolean} named
 * @returns {Picture}
 */
export function asAsked(picture, { labels }, named) {
  const { state, marks } = picture;
  const [vertices, edges] = [new Set(state.vertices), new Map(state.edges)];
  const [places, looks] = [new Map(marks.vertices), new Map(marks.edges)];
  for (const [[a, b], label] of labels) {
    for (const v of [a, b]) {
      if (!places.has(v)) places.set(v, "beyond");
      vertices.add(v);
    }
    const key = edgeKey(a, b);
    edges.delete(key); // The latest edges are the first to be given room for a label.
    edges.set(key, [a, b]);
    looks.set(key, { look: "read", ...looks.get(key), label });
  }
  // The last query's arrow reads as a hint, and a badge may cover an edge that has to be seen.
  // A level's heavy edges are not faded either, since telling them is the student's work.
  const step = { ...state.step, asked: [] };
  const badges = named ? undefined : marks.badges;
  const shown = { vertices: places, edges: looks, faces: marks.faces, badges };
  return { ...picture, state: { ...state, step, vertices, edges }, marks: shown };
}

/**
 * All that the picture shows of a target, in words.
 * @param {number[]} target
 * @param {Picture} picture
 * @param {boolean} named
 */
function described([a, b], { trace, marks }, named) {
  const { nameOf, scene, weights } = trace;
  if (b !== undefined) {
    const label = marks.edges.get(edgeKey(a, b))?.label;
    return `Edge ${nameOf(a)}–${nameOf(b)}${label ? `, marked ${label}` : ""}`;
  }
  const others = (named ? scene.edges : [])
    .map((ends) => ends.map((place) => scene.ids[place]))
    .filter((ends) => ends.includes(a))
    .map(([v, w]) => {
      const weight = weights.get(edgeKey(v, w));
      return nameOf(v === a ? w : v) + (weight === undefined ? "" : ` by weight ${number(weight)}`);
    });
  const facts = [marks.badges?.get(a), others.length && `next to ${others.join(", ")}`];
  return [`Vertex ${nameOf(a)}`, ...facts].filter(Boolean).join(", ");
}

/**
 * From a point to a vertex, or to the middle stretch of an edge.
 * @param {Point} point
 * @param {Point[]} ends
 */
function gapTo({ x, y }, [from, to]) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const t = Math.max(0.3, Math.min(0.7, along));
  return Math.hypot(x - from.x - t * dx, y - from.y - t * dy);
}
