// The sample's adjacency matrix: as it was drawn, and sorted into the best two sides so far.

/** @import { Values } from "../types.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Joined } from "../model/matrix.js" */
/** @import { Closeup } from "./index.js" */
import { el, svg } from "../dom.js";
import { cellsPath, joinedIn, sortedBySide } from "../model/matrix.js";
import { counted, number } from "../model/text.js";
import { heading } from "./shared.js";

const FEWEST_ROWS = 12; // The matrix grows into this much room, and then its cells shrink.

/**
 * @param {Values} options `room` is how many rows can show.
 * @returns {Closeup}
 */
export function matrixCloseup({ room }) {
  /** @type {{sides: string, picture: Element} | undefined} */
  let sorted;
  return {
    lasting: true,
    legend: [
      ["found", "side A"],
      ["queued", "side B"],
      ["in", "edge"],
      ["out", "no edge"],
    ],
    draw({ state, overview, progress, detour }) {
      /** @type {string} */
      const sides = overview.sides ?? "";
      /** @type {[vertex: number, row: string][]} */
      const samples = Array.from(sides, (_, k) => overview[k]);
      const rows = samples.map(([, row]) => row);
      const asking = !detour && progress.sample > progress.scored && rows.length < room;
      const answers = state.history.slice(1).map(({ values }) => Number(values.joined));
      const joined = joinedIn(asking ? [...rows, answers.join("")] : rows);
      const count = rows.length + Number(asking);

      const asDrawn = Array.from({ length: count }, (_, k) => k);
      const drawn = [svg("path", "across", { d: cellsPath(asDrawn, joined) })];
      if (asking) {
        const [x, y] = [answers.length, rows.length];
        drawn.push(svg("rect", "unasked", { x, y, width: y - x, height: 1 }));
        drawn.push(svg("rect", "unasked", { x: y, y: x, width: 1, height: y - x }));
        drawn.push(svg("rect", "block", { x: 0, y, width: count, height: 1 }));
      }

      // It changes only as a sample ends.
      if (sorted?.sides !== sides) sorted = { sides, picture: blocks(sides, joined, room) };

      const title = progress.scored > room ? `The first ${room} samples` : "The sample's pairs";
      const note = el("span", "must-go", counted(overview.inside ?? 0, "edge", "edges"));
      const head = heading(title, "");
      head.lastElementChild?.append(note, " inside a side");
      const both = el("div", "matrices", square("As drawn", count, room, drawn), sorted.picture);
      /** @type {Marks["vertices"]} */
      const vertices = new Map(samples.map(([v], k) => [v, sides[k] === "A" ? "found" : "queued"]));
      if (state.root !== null && state.step.type.kind !== "scored") {
        vertices.set(state.root, "current");
      }
      return { parts: [head, both], marks: { vertices, edges: new Map() } };
    },
  };
}

/**
 * @param {string} sides
 * @param {Joined} joined
 * @param {number} room
 */
function blocks(sides, joined, room) {
  const order = sortedBySide(sides, joined);
  const cells = (/** @type {boolean} */ inside) =>
    cellsPath(order, (j, k) => (sides[j] === sides[k]) === inside && joined(j, k));
  const a = sides.replaceAll("B", "").length;
  const b = sides.length - a;
  const shapes = [
    svg("path", "across", { d: cells(false) }),
    svg("path", "inside", { d: cells(true) }),
    svg("rect", "block", { x: 0, y: 0, width: a, height: a }),
    svg("rect", "block", { x: a, y: a, width: b, height: b }),
  ];

  return square(`Sorted: ${number(a)} in A, ${number(b)} in B`, sides.length, room, shapes);
}

/**
 * @param {string} caption
 * @param {number} count
 * @param {number} room
 * @param {Element[]} shapes
 */
function square(caption, count, room, shapes) {
  const size = Math.max(count, Math.min(room, FEWEST_ROWS));
  const frame = svg("rect", "sheet", { width: size, height: size });
  const attributes = { viewBox: `0 0 ${size} ${size}`, role: "img", "aria-label": caption };
  const picture = el("div", "", svg("svg", "", attributes, frame, ...shapes));
  return el("div", "", picture, el("span", "", caption));
}
