// A search's coin flips, and the budget of list entries that each head doubles.

/** @import { Step } from "../model/trace-window.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { searchOf } from "../model/search.js";
import { counted, number } from "../model/text.js";
import { SEARCH_LEGEND, searchMarks } from "./bfs.js";
import { heading } from "./shared.js";

/** @returns {Closeup} */
export function coinsCloseup() {
  return {
    legend: SEARCH_LEGEND,
    draw({ state, overview }) {
      const { history } = state;
      const high =
        overview.high === undefined ? "" : `give up above degree d* = ${number(overview.high)}`;
      const parts = [heading("The coins", high), coinRow(history), ...budget(history)];
      return { parts, marks: searchMarks(state, searchOf(history)) };
    },
  };
}

/** @param {Step[]} history */
export function coinRow(history) {
  const flips = history
    .filter(({ type }) => type.kind === "drawn")
    .map(({ values }) => values.heads);
  const coins = flips
    .slice(-8)
    .map((heads) => el("span", heads ? "coin current" : "coin", heads ? "H" : "T"));
  const heads = flips.filter(Boolean).length;
  const odds = number(2 ** heads);
  let luck = heads ? `1 in ${odds} gets this far: worth × ${odds}` : "no flip yet";
  if (flips.length > heads) luck = "stopped";
  return el("div", "list", ...coins, el("span", "gap", luck));
}

/**
 * The root's list, then a stretch for each head as long as all before it, then the next one to win.
 * @param {Step[]} history
 */
function budget(history) {
  const degree = history.find(({ type }) => type.kind === "visited")?.values.degree;
  if (!degree)
    return [el("div", "budget"), el("small", "", "Each head doubles the reading, and the score.")];
  const heads = history.filter(({ values }) => values.heads).length;
  const read = history.flatMap(({ asked }) => asked).filter((query) => query[2] !== null).length;
  const total = degree * 2 ** Math.max(heads + 1, 3);
  const stretches = Array.from({ length: heads + 2 }, (_, k) => {
    const [from, to] = [k && degree * 2 ** (k - 1), degree * 2 ** k];
    const fill = el("span", "found");
    fill.style.width = `${100 * Math.max(0, Math.min(1, (read - from) / (to - from)))}%`;
    const stretch = el("span", k > heads ? "block unwon" : "block", fill);
    stretch.style.width = `${(100 * (to - from)) / total}%`;
    return stretch;
  });
  const allowed = counted(degree * 2 ** heads, "list entry", "list entries");
  return [el("div", "budget", ...stretches), el("small", "", `${number(read)} of ${allowed} read`)];
}
