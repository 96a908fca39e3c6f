// The skyline: every vertex in order of degree, with the samples landing on it as darts. Both axes
// are linear, so area is what the algorithm estimates. A spike that leaves the top is magnified.

/** @import { Column, Run } from "../types.js" */
/** @import { Frame } from "../player.js" */
/** @import { Closeup } from "./index.js" */
/** @import { Box, Placed } from "./skyline-shapes.js" */
import { el, svg } from "../dom.js";
import { dartsAt } from "../model/darts.js";
import { counted, number, percent, raised } from "../model/text.js";
import { heading } from "./shared.js";
import { areaOf, dartsOn, label, placed, roofs, spotOf } from "./skyline-shapes.js";

const VIEW = { width: 570, height: 345 };
/** @type {Box} */
const PLOT = { left: 44, right: 564, top: 20, bottom: 318 };
/** @type {Box} */
const INSET = { left: 190, right: 556, top: 72, bottom: 132 };
const SPIKY = 8; // A skyline has a spike if it rises to this many times its mean height.
const HEADROOM = 2.7; // Then the plot ends at this many times.
const THINNEST = 7;

/**
 * The same close-up, under a skyline when it is the large picture.
 * @param {Closeup} closeup
 * @param {Run} run
 * @returns {Closeup}
 */
export function withSkyline(closeup, run) {
  return {
    ...closeup,
    lasting: true,
    draw(frame) {
      const { parts, marks } = closeup.draw(frame);
      if (frame.focus !== "closeup") return { parts, marks };
      const detail = el("div", "closeup detail", ...parts);
      return { parts: [...skyline(run, frame), detail], marks };
    },
  };
}

/**
 * @param {Run} run
 * @param {Frame} frame
 */
function skyline(run, frame) {
  const { truth, progress, detour } = frame;
  const rule = { byVertex: run.named, afresh: run.closeup.skyline === "unit" };
  const { hits, last } = dartsAt(frame.mainTrace, progress.number, rule);
  const known = truth?.kind === "estimator" ? truth.skyline : null;
  const columns = known ?? sampledColumns(run, frame, hits);
  const thrown = [...hits.values()].reduce((sum, count) => sum + count, 0);
  const count = `● ${counted(thrown, "dart", "darts")}${rule.afresh && run.units.length > 1 ? ` this ${run.unit}` : ""}`;
  const whose = known ? `All ${counted(run.n, "vertex", "vertices")}` : "The samples";
  const title = heading(`${whose}, by degree`, count);
  if (!columns.length) return [title, el("div", "skyline")];

  const total = columns.reduce((sum, [, , vertices]) => sum + vertices, 0);
  const mean = areaOf(columns) / total;
  const spiky = !run.named && columns[0][3] > SPIKY * mean;
  const tallest = columns.reduce((most, column) => Math.max(most, column[3], column[4] ?? 0), 0);
  const top = spiky ? HEADROOM * mean : 1.25 * tallest || 1;
  const spike = spiky ? columns.filter(([, , , height]) => height > top) : [];
  const all = placed(columns, PLOT, top, spike.length, THINNEST);
  const y = (/** @type {number} */ height) =>
    PLOT.bottom - (PLOT.bottom - PLOT.top) * Math.max(0, Math.min(1, height / top));
  const dropped = droppedBy(run, frame);
  const ordered = columns[0][4] !== null;

  const parts = [...axes(run, top, Boolean(known))];
  // Over a skyline that has no flat base, the layer would be more puzzle than help.
  const poured = spike.length > 0 && !ordered && areaOf(spike) > 0.4 * areaOf(columns);
  if (poured) parts.push(...spread(y(mean), y(mean - areaOf(spike) / total)));
  if (ordered) parts.push(...flattened(all, y));
  parts.push(...shaded(all, PLOT, dropped, ordered));
  if (run.named && known) parts.push(...names(all, frame));
  parts.push(dartsOn(all, PLOT, hits, 450));
  const counts = typeof progress.estimate === "number" && (known || !run.closeup.leaves);
  const estimate = counts ? y(Number(progress.estimate) / (run.closeup.leaves ? run.n : 1)) : null;
  parts.push(...levels(known && y(mean), `true mean ${number(mean)}`, estimate));
  if (spike.length) {
    const share = areaOf(spike) / areaOf(columns);
    parts.push(...inset(spike, all[spike.length - 1], hits, { total, share, ordered }, dropped));
  }
  const landed = all.find(({ column }) => column[0] === last?.key);
  if (landed && last && !detour && last.number >= progress.began && frame.state.history.length) {
    parts.push(...newest(landed, hits.get(landed.column[0]) ?? 1));
  }
  const viewBox = `0 0 ${VIEW.width} ${VIEW.height}`;
  const about = { viewBox, role: "img", "aria-label": "The degrees in order, with the samples" };
  return [title, el("div", "skyline", svg("svg", "", about, ...parts))];
}

/**
 * While the truth is kept back, the skyline that the samples alone suggest.
 * @param {Run} run
 * @param {Frame} frame
 * @param {Map<number, number>} hits
 * @returns {Column[]}
 */
function sampledColumns({ named }, { mainTrace }, hits) {
  /** @type {Column[]} */
  const columns = [...hits].map(([key, count]) => {
    const degree = named ? (mainTrace.degreeSeen.get(key)?.degree ?? 0) : key;
    return [key, degree, count, degree, null];
  });
  return columns.sort((a, b) => b[1] - a[1]);
}

/**
 * Which columns the buckets leave out, as they stand.
 * @param {Run} run
 * @param {Frame} frame
 * @returns {(column: Column) => boolean}
 */
function droppedBy({ closeup: { beta } }, { overview: { lastKept } }) {
  if (beta === undefined || lastKept === undefined) return () => false;
  return ([, degree]) => degree >= (1 + beta) ** (lastKept + 1);
}

/**
 * @param {Run} run
 * @param {number} top
 * @param {boolean} known Whether the columns are the graph's, and not the samples'.
 */
function axes({ constants: { power, leaves }, named }, top, known) {
  const measure = leaves ? "stars at it" : power > 1 ? `degree${raised(power)}` : "degree";
  const area = leaves ? "all the stars" : power > 1 ? `Σ degree${raised(power)}` : "2m";
  const { left, right, bottom } = PLOT;
  const height = label(0, 0, `${known ? measure : "degree"}, 0 to ${number(top)}`, "middle soft");
  height.setAttribute(
    "transform",
    `translate(${left - 14} ${(PLOT.top + bottom) / 2}) rotate(-90)`,
  );
  const across = known ? `highest degree ← the area is ${area} → lowest` : "";
  return [
    svg("path", "axes", { d: `M${left - 2} ${PLOT.top}V${bottom}H${right}` }),
    height,
    label((left + right) / 2, bottom + 20, named ? "" : across, "middle soft"),
  ];
}

/**
 * @param {Placed[]} all
 * @param {Box} box
 * @param {(column: Column) => boolean} dropped
 * @param {boolean} hollow
 */
function shaded(all, box, dropped, hollow) {
  const part = (/** @type {boolean} */ out) => all.filter(({ column }) => dropped(column) === out);
  return [
    svg("path", hollow ? "roofs hollow" : "roofs", { d: roofs(part(false), box) }),
    svg("path", "roofs dropped", { d: roofs(part(true), box) }),
  ];
}

/**
 * The spike's area, poured out over all the vertices.
 * @param {number} top
 * @param {number} bottom
 */
function spread(top, bottom) {
  const { left, right } = PLOT;
  const layer = svg("rect", "spread", {
    x: left,
    y: top,
    width: right - left,
    height: bottom - top,
  });
  const text = bottom - top > 22 ? "the spike’s area, spread over all the vertices" : "";
  return [layer, label(left + 22, bottom - 7, text, "")];
}

/**
 * @param {Placed[]} all
 * @param {(height: number) => number} y
 */
function flattened(all, y) {
  const moved = all.map((one) => ({ ...one, y: y(one.column[4] ?? 0) }));
  return [
    svg("path", "roofs ordered", { d: roofs(moved, PLOT) }),
    label(PLOT.left + 16, 12, "▯ as it is", "soft"),
    label(PLOT.left + 106, 12, "▮ each edge given to its lower end: the same area", "ordered"),
  ];
}

/**
 * @param {Placed[]} all
 * @param {Frame} frame
 */
function names(all, { trace }) {
  return all.flatMap(({ column: [v, , , height], left, right, y }) => {
    const x = (left + right) / 2;
    const name = trace.labelOf(v);
    if (right - left < 7.5 * Math.max(2, name.length)) return [];
    return [
      label(x, PLOT.bottom + 19, name, "middle"),
      label(x, y - 5, number(height), "middle soft"),
    ];
  });
}

/**
 * The two lines across the plot. Their labels go on the sides that face away from each other.
 * @param {number | null} truth
 * @param {string} text The truth's.
 * @param {number | null} estimate
 */
function levels(truth, text, estimate) {
  const higher = (estimate ?? Infinity) < (truth ?? Infinity);
  /** @type {[number | null, string, string, boolean][]} */
  const both = [
    [truth, "true", text, !higher],
    [estimate, "estimate", "estimate", higher],
  ];
  return both.flatMap(([y, look, name, above]) => {
    if (y === null) return [];
    const line = svg("path", `level ${look}`, { d: `M${PLOT.left} ${y}H${PLOT.right}` });
    return [line, label(PLOT.right - 3, y + (above ? -7 : 18), name, `end ${look}`)];
  });
}

/**
 * @param {Column[]} spike
 * @param {Placed} edge Its last column, in the plot.
 * @param {Map<number, number>} hits
 * @param {{total: number, share: number, ordered: boolean}} whole
 * @param {(column: Column) => boolean} dropped
 */
function inset(spike, edge, hits, { total, share, ordered }, dropped) {
  const { left, right, top, bottom } = INSET;
  const vertices = spike.reduce((sum, [, , count]) => sum + count, 0);
  const hit = spike.reduce((sum, [key]) => sum + (hits.get(key) ?? 0), 0);
  const [highest, lowest] = [spike[0][3], spike[spike.length - 1][3]];
  const steep = highest > SPIKY * lowest;
  const rise = (/** @type {number} */ height) =>
    steep ? Math.log(1 + height) / Math.log(1 + highest) : height / highest;
  const raised = (/** @type {3 | 4} */ k) =>
    placed(spike, INSET, 1, 0, 0).map((one) => {
      return { ...one, y: bottom - (bottom - top) * Math.min(1, rise(one.column[k] ?? 0)) };
    });
  const all = raised(3);
  const frame = { x: left - 8, y: top - 50, width: right - left + 15, height: bottom - top + 76 };
  const degree = `${spike.length > 1 ? "up to " : ""}${number(spike[0][1])}`;
  const rarity = `1 vertex in ${number(total / vertices)}`;
  const out = spike.some(dropped)
    ? spike.every(dropped)
      ? "All dropped."
      : "Red is dropped."
    : "";
  const parts = [
    label(PLOT.left + 3, PLOT.top - 2, "▲", "middle soft"),
    svg("path", "callout", { d: `M${edge.right + 2} ${top - 20}H${frame.x}` }),
    svg("rect", "inset", { ...frame, rx: 6 }),
    label(
      left,
      top - 30,
      `The spike: ${counted(vertices, "vertex", "vertices")} of degree ${degree}`,
      "strong",
    ),
    label(
      left,
      top - 10,
      `${rarity}, with ${share > 0.999 ? "nearly all" : percent(share)} of the area.`,
      "",
    ),
  ];
  if (ordered) parts.push(svg("path", "roofs ordered", { d: roofs(raised(4), INSET) }));
  if (steep) parts.push(label(right, top + 12, "heights on a log scale", "end soft"));
  return [
    ...parts,
    ...shaded(all, INSET, dropped, ordered),
    dartsOn(all, INSET, hits, 200),
    label(left, bottom + 19, `Hit by ${counted(hit, "dart", "darts")}. ${out}`, "strong"),
  ];
}

/**
 * The dart of the sample on show.
 * @param {Placed} landed
 * @param {number} count How many its column has.
 */
function newest(landed, count) {
  const { x, y } = spotOf(landed, PLOT, count - 1);
  const flight = `M${x} ${y}l-7 -22h5v-14h4v14h5z`;
  return [svg("path", "newest", { d: flight })];
}
