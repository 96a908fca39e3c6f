// The counts of components at each level, stacked up to the tree's weight, above the true ones.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Frame } from "../player.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { searchOf } from "../model/search.js";
import { counted, number } from "../model/text.js";
import { edgeKey } from "../model/trace-window.js";
import { SEARCH_LEGEND, searchMarks } from "./bfs.js";
import { coinRow } from "./coins.js";
import { barChart, heading } from "./shared.js";

const WHY =
  "Each of the tree’s n − 1 edges weighs at least 1. Joining the Cᵢ components of level i takes " +
  "Cᵢ − 1 edges heavier than i, and each adds 1 more. The sum is n − W + ΣCᵢ.";
const LABELLED_STEPS = 6; // More weights than these would hide a search in a small picture.

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function spanningTreeCloseup({ n, levels, heaviest, forest, unit }) {
  const base = forest ? n : n - heaviest;

  /**
   * @param {string} label
   * @param {(number | undefined)[]} counts By level, from 1.
   * @param {number} now
   * @param {number} scale What the whole width stands for.
   * @param {string} look
   */
  const stack = (label, counts, now, scale, look) => {
    const piece = (
      /** @type {number} */ size,
      /** @type {string} */ classes,
      text = number(size),
    ) => {
      const made = el("span", classes, size / scale > 0.028 * text.length ? text : "");
      made.style.width = `${Math.max(0, (100 * size) / scale)}%`;
      return made;
    };
    const added = counts.slice(0, heaviest - 1).filter((count) => count !== undefined);
    const pieces = added.map((count, k) => piece(count, k + 1 === now ? "current" : look));
    let total = added.reduce((sum, count) => sum + count, base);
    if (forest && counts[heaviest - 1] !== undefined) {
      const back = heaviest * (counts[heaviest - 1] ?? 0);
      const taken = piece(back, "taken-back", `−${number(back)}`);
      taken.style.marginLeft = `-${taken.style.width}`;
      pieces.push(taken);
      total -= back;
    }
    const bar = el("div", "", piece(base, "base", forest ? "n" : "n − W"), ...pieces);
    const sum = el("b", "", number(total * (unit ?? 1)));
    // Room for any total, so that the two bars keep one scale.
    sum.style.minWidth = `${Math.min(12, number(n * heaviest * (unit ?? 1)).length + 3)}ch`;
    return el("div", "stack", el("span", "", label), bar, sum);
  };

  return {
    lasting: true,
    legend: [["light", "in the level"], ...SEARCH_LEGEND.slice(0, 1), ["out", "too heavy"]],
    draw(frame) {
      const { state, overview, truth, veiled } = frame;
      const guessed = Array.from({ length: levels }, (_, k) =>
        veiled ? undefined : overview[k + 1],
      );
      /** @type {number[]} */
      const exact = truth?.kind === "estimator" ? truth.details.levels : [];
      const sum = (/** @type {number[]} */ counts) =>
        counts.slice(0, heaviest - 1).reduce((total, count) => total + (count ?? 0), base);
      const scale = Math.max(1.1 * sum(exact), sum(guessed), 1);
      const now = state.step.type.kind === "finished" ? 0 : (overview.level ?? 0);
      const count = (/** @type {number | undefined} */ x) => (x === undefined ? "?" : number(x));
      const title = now ? `Level ${now} of ${levels}` : counted(levels, "level", "levels");
      const note = `components: Ĉ = ${count(guessed[now - 1])}, true C = ${count(exact[now - 1])}`;
      const search = searchOf(state.history);
      const found = search.found.length
        ? `This search has found ${number(search.found.length)}.`
        : "";
      const flipped = state.history.some(({ values }) => "heads" in values);
      /** @type {HTMLElement[]} */
      const parts = [
        heading(title, now ? note : "each adds its number of components"),
        veiled ? el("p", "") : stack("Ĉᵢ", guessed, now, scale, "found"),
        exact.length ? stack("Cᵢ", exact, 0, scale, "chosen") : el("p", ""),
        flipped ? coinRow(state.history) : el("p", "", found),
      ];
      if (frame.focus === "closeup") {
        parts.splice(1, 0, ...byLevel(guessed, exact, now));
        if (!forest) parts.push(el("small", "why", WHY));
      }
      const marks = { ...searchMarks(state, search), heaviest: now ? overview.most : undefined };
      return { parts, marks: weighed(frame, marks) };
    },
  };
}

/**
 * Each level's estimate inside a frame of its true count.
 * @param {(number | undefined)[]} guessed
 * @param {number[]} exact
 * @param {number} now
 */
function byLevel(guessed, exact, now) {
  const top = Math.max(1, 1.1 * (exact[0] ?? 0), ...guessed.map((count) => count ?? 0));
  const bars = guessed.map((count, k) => ({
    height: (count ?? 0) / top,
    outline: exact.length ? exact[k] / top : undefined,
    look: k + 1 === now ? "current" : "found",
    label: guessed.length <= 12 ? `≤ ${k + 1}` : "",
  }));
  const key = el("small", "", "Components at each level: ▮ estimate ▯ true");
  return [barChart(bars, guessed.length, null, 3), key];
}

/**
 * Labels this sample's edges with their weights, and sets apart what lies across a heavy one.
 * @param {Frame} frame
 * @param {Marks} marks
 */
function weighed({ trace, state, focus }, marks) {
  for (const { values, number: at } of state.history) {
    if (values.w === undefined) continue;
    const key = edgeKey(values.v, values.w);
    const recent = focus === "graph" || state.step.number - at < LABELLED_STEPS;
    const label = recent ? number(trace.weights.get(key) ?? 1) : undefined;
    marks.edges.set(key, { look: values.heavy ? "out" : "read", label });
    if (!marks.vertices.has(values.w)) marks.vertices.set(values.w, "beyond");
  }
  return marks;
}
