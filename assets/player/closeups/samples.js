// Close-ups of plain sampling: the latest answers, and the means of groups of them.

/** @import { Values } from "../types.js" */
/** @import { Bar } from "./shared.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { latest } from "../model/overview.js";
import { number } from "../model/text.js";
import { barChart, degreeMarks, heading } from "./shared.js";

/**
 * @param {Values} options `room` is how many answers show.
 * @returns {Closeup}
 */
export function pollCloseup({ room }) {
  return {
    lasting: true,
    legend: [
      ["chosen", "marked"],
      ["beyond", "not marked"],
    ],
    draw({ state, progress: { scored }, overview }) {
      const answers = latest(overview, scored, room);
      const ballots = Array.from({ length: room }, (_, k) => {
        const look = k >= answers.length ? "" : answers[k] ? "chosen" : "beyond";
        return el(
          "span",
          `ballot ${look} ${k === answers.length - 1 ? "now" : ""}`,
          answers[k] ? "✓" : "",
        );
      });
      const title = scored > room ? `The latest ${room} answers` : "The answers";
      const note = `${number(overview.hits ?? 0)} of ${number(scored)} marked`;
      const marks = degreeMarks(state);
      const { v, marked } = state.step.values;
      if (marked !== undefined) marks.vertices.set(v, marked ? "chosen" : "beyond");
      return { parts: [heading(title, note), el("div", "ballots", ...ballots)], marks };
    },
  };
}

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function degreesCloseup({ room }) {
  return {
    legend: [],
    draw({ state, progress, overview, truth }) {
      /** @type {number[]} */
      const degrees = latest(overview, progress.scored, room);
      const mean = truth?.kind === "estimator" ? truth.value : 0;
      const highest = Math.max(...degrees);
      const top = Math.max(highest, 1.3 * mean, 1);
      const bars = degrees.map((degree, k) => {
        const newest = k === degrees.length - 1;
        const named = newest || k === degrees.indexOf(highest);
        return {
          height: degree / top,
          look: newest ? "current" : "found",
          label: named ? number(degree) : "",
        };
      });
      const rule = truth && {
        height: mean / top,
        label: `true average ${truth.text}`,
        look: "true",
      };
      const parts = [heading("The latest degrees", ""), barChart(bars, room, rule)];
      return { parts, marks: degreeMarks(state) };
    },
  };
}

/**
 * @param {Values} options
 * @returns {Closeup}
 */
export function groupsCloseup({ room }) {
  return {
    legend: [],
    draw({ state, overview, truth, veiled }) {
      const { group = 0, done = 0, least } = overview;
      /** @type {number[]} */
      const means = latest(overview, group, room);
      const mean = truth?.kind === "estimator" ? truth.value : 0;
      const top = 2 * mean || Math.max(...means, 1);
      const open = group > done ? means.length - 1 : -1;
      const lowest = means.findIndex((x, k) => x === least && k !== open && !veiled);
      /** @type {Bar[]} */
      const bars = means.map((x, k) => ({
        height: x / top,
        look: k === open ? "current" : k === lowest ? "found" : "pale",
        label: k === lowest ? "▼" : x > top ? "↑" : "",
      }));
      const rule = truth && { height: mean / top, label: `true ${truth.text}`, look: "true" };
      const title = heading(
        "Each group's mean",
        done && !veiled ? `▼ the least is ${number(least)}` : "",
      );
      return { parts: [title, barChart(bars, room, rule)], marks: degreeMarks(state) };
    },
  };
}
