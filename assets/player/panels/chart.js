/** @import { Run, Truth } from "../types.js" */
/** @import { Paints } from "../graph/marks.js" */
/** @import { History } from "../model/earlier-runs.js" */
/** @import { Frame } from "../player.js" */

import { keyItems } from "../chart-legend.js";
import { button, el, setAll, svg } from "../dom.js";
import { chartFigure } from "../model/chart-figure.js";
import { queriesAt } from "../model/earlier-runs.js";

// Otherwise plotly measures every label, and the browser lays the page out again each time.
const UNMEASURED = { automargin: false, tickangle: 0, ticklabeloverflow: "allow" };

/** @type {HTMLElement | null} The last chart's plot, which is quicker to change than to make. */
let spare = null;

/**
 * The chart. plotly draws the axes, the truth and the promise once. The runs' curves are drawn over
 * them, which takes a small part of the time that plotting them does.
 */
export class Chart {
  #plot = spare ?? el("div", "plot");
  #key = el("ul", "key");
  #line = svg("path", "curve", {});
  #dot = svg("circle", "now", {});
  #earlier = svg("g", "earlier", { fill: "none" });
  #clipped = svg("svg", "", {}, this.#earlier, this.#line);
  #over = svg("svg", "over", {}, this.#clipped, this.#dot);
  /** @type {{truth: Truth | null, hidden: boolean, large: boolean}} */
  #shown = { truth: null, hidden: false, large: false };
  /** @type {Paints | null} */
  #paints = null;
  /** @type {Frame["progress"] | null} */
  #progress = null;
  /** @type {{samples: number[], moves: string[], at: (x: number, y: number) => number[]} | null} */
  #curve = null;
  #plotted = "";
  /** Whether the x axis counts queries, and not samples. */
  byQueries = false;

  /**
   * @param {Promise<any>} library plotly's bundle, which the rest of the player need not await.
   * @param {Run} run
   * @param {History | undefined} history
   * @param {() => void} changeAxis
   */
  constructor(library, run, history, changeAxis) {
    spare = null;
    this.run = run;
    this.history = history;
    this.axis = button("", "Count samples or queries (Q)", changeAxis);
    this.axis.classList.add("sl-axis");
    this.frame = el("div", "plot-frame", this.#plot, this.#over, this.axis);
    this.element = el("section", "card chart", this.#key, this.frame);
    this.element.ariaLabel = "Chart of the run so far";
    library.then(
      (plotly) => {
        this.plotly = plotly;
        this.#replot();
      },
      () => this.#plot.append("The chart could not be loaded."),
    );
  }

  /** @param {Paints} paints */
  refresh(paints) {
    this.#paints = paints;
    this.#replot();
  }

  toggleAxis() {
    this.byQueries = !this.byQueries;
    this.#replot();
  }

  /** @param {Frame} frame */
  draw({ progress, truth: known, withheld, focus }) {
    const old = this.#shown;
    const now = { truth: known ?? withheld, hidden: !known, large: focus === "chart" };
    const moved = progress.scored !== this.#progress?.scored;
    this.#progress = progress;
    this.#shown = now;
    if (now.truth !== old.truth) this.#plotted = "";
    if (!this.#plotted || now.hidden !== old.hidden || now.large !== old.large) this.#replot();
    else if (moved) this.#drawCurve();
  }

  destroy() {
    spare = this.#plot;
    this.#shown.truth = null;
  }

  #replot() {
    const { truth, hidden, large } = this.#shown;
    this.#plot.style.visibility = truth ? "" : "hidden"; // It may still show another run.
    if (!this.plotly || !truth || !this.#paints || !this.element.clientWidth) return;
    const { ink, font, em } = this.#paints;
    const { byQueries, history, element } = this;
    const state = [ink, em, hidden, byQueries, element.clientWidth, element.clientHeight].join();
    if (state === this.#plotted) return;
    this.#plotted = state;

    const view = { hidden, byQueries, history };
    const { curve, data, faint, layout } = chartFigure(this.run, truth, view);
    // plotly's own legend would take half of a small chart. The header already names the truth.
    const keyed = large || truth.kind === "tester" ? data : data.slice(hidden ? 0 : 1);
    this.#key.replaceChildren(...keyItems([curve, ...keyed, ...faint]));
    this.axis.textContent = `${byQueries ? "queries" : large ? "samples, k" : "samples"}${large ? " ⇄" : ""}`;
    const size = (large ? 1.1 : 0.85) * em;
    const [width, height] = [this.#plot.clientWidth, this.#plot.clientHeight];
    const margin = {
      l: (large ? 4.8 : 3.4) * size,
      r: large ? em : 4.2 * size,
      t: 0.4 * em,
      b: (large ? 3.7 : 1.7) * size,
      autoexpand: false,
    };
    Object.assign(layout, { width, height, margin, showlegend: false });
    Object.assign(layout, { paper_bgcolor: "transparent", plot_bgcolor: "transparent" });
    layout.font = { family: font, size, color: ink };
    for (const axis of [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, { color: ink, ...UNMEASURED }).title.font = { size };
    }
    layout.xaxis.title.text = "";
    Object.assign(layout.yaxis.title, { standoff: undefined }, large ? {} : { text: "" });

    const box = { x: margin.l, y: margin.t };
    const [across, down] = [width - margin.l - margin.r, height - margin.t - margin.b];
    const [right, [low, high]] = [layout.xaxis.range[1], layout.yaxis.range];
    const viewBox = `${box.x} ${box.y} ${across} ${down}`;
    setAll(this.#clipped, { ...box, width: across, height: down, viewBox });
    const at = (/** @type {number} */ x, /** @type {number} */ y) => [
      box.x + (across * x) / right,
      box.y + down * Math.max(-9, Math.min(9, (high - y) / (high - low))),
    ];
    const moves = movesOf(curve, at);
    this.#earlier.replaceChildren(
      ...faint.map((trace) => {
        const [{ line, opacity }, d] = [trace, movesOf(trace, at).join("")];
        return svg("path", "", { d, opacity, stroke: line.color, "stroke-width": line.width });
      }),
    );
    this.#curve = { samples: curve.x.length ? truth.figure.data[0].x : [], moves, at };
    // A trace costs time even if it is only there for the key. With none, there would be no axes.
    const seen = data.filter(({ x }) => x[0] !== null);
    const traces = seen.length ? seen : [{ x: [], y: [] }];
    this.plotly.react(this.#plot, traces, layout, { staticPlot: true }); // It has no toolbar.
    this.#drawCurve();
  }

  #drawCurve() {
    const { truth } = this.#shown;
    if (!this.#curve || !this.#progress || !truth) return;
    const { samples, moves, at } = this.#curve;
    const { scored, estimate } = this.#progress;
    const last = samples.findLastIndex((sample) => sample <= scored);
    const y = truth.kind === "tester" ? last >= 0 && truth.figure.data[0].y[last] : estimate;
    const shown = scored > 0 && typeof y === "number";
    const x = this.byQueries ? queriesAt(this.run.costs, scored) : scored;
    const [cx, cy] = shown ? at(x, y) : [0, 0];
    const r = shown ? 0.36 * (this.#paints?.em ?? 16) : 0;
    setAll(this.#dot, { cx, cy, r });
    const rest = shown && last >= 0 ? `H${cx}V${cy}` : "";
    setAll(this.#line, { d: moves.slice(0, last + 1).join("") + rest });
  }
}

/**
 * A trace as the commands of an SVG path, one for each point.
 * @param {{x: number[], y: number[], line: {shape?: string}}} trace
 * @param {(x: number, y: number) => number[]} at
 */
function movesOf({ x, y, line }, at) {
  return x.map((_, k) => {
    const [left, top] = at(x[k], y[k]).map((pixels) => pixels.toFixed(1));
    return k && line.shape === "hv" ? `H${left}V${top}` : `${k ? "L" : "M"}${left} ${top}`;
  });
}
