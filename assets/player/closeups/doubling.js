// Each round as a block as wide as its searches are many and as tall as they are long.

/** @import { Values } from "../types.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { searchOf } from "../model/search.js";
import { number } from "../model/text.js";
import { searchMarks, summary, TESTER_LEGEND } from "./bfs.js";
import { heading } from "./shared.js";

const SHOWN = 4;

/**
 * @param {Values} options `rounds` has each one's samples and cap.
 * @returns {Closeup}
 */
export function doublingCloseup(options) {
  /** @type {[samples: number, cap: number][]} */
  const rounds = options.rounds;
  return {
    lasting: true,
    legend: TESTER_LEGEND,
    draw({ state, progress, overview, veiled }) {
      const now = (overview.round ?? 1) - 1;
      const first = Math.max(0, Math.min(now - 1, rounds.length - SHOWN));
      const shown = rounds.slice(first, first + SHOWN);
      let before = rounds.slice(0, first).reduce((sum, [samples]) => sum + samples, 0);
      const blocks = shown.map(([samples, cap], k) => {
        const fill = el("span", first + k === now ? "current" : "found");
        fill.style.width = `${Math.max(0, Math.min(100, (100 * (progress.scored - before)) / samples))}%`;
        before += samples;
        const block = el("span", "block", fill);
        block.style.height = `${(100 * cap) / shown[shown.length - 1][1]}%`;
        const column = el(
          "div",
          "",
          el("div", "block-room", block),
          el("b", "", `${number(samples)}×${number(cap)}`),
        );
        column.style.flex = `${samples} 1 0`;
        return column;
      });
      const search = searchOf(state.history);
      const parts = [
        heading(`Round ${now + 1} of ${rounds.length}`, "searches × cap: the same cost each"),
        el("div", "blocks", ...blocks),
        el("small", "", summary(search, veiled ? null : rounds[now][1] + 1)),
      ];
      return { parts, marks: searchMarks(state, search) };
    },
  };
}
