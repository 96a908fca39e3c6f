/** @import { Truth } from "../types.js" */
/** @import { Paints } from "../graph/marks.js" */
/** @import { Frame } from "../player.js" */

import { keyItems } from "../chart-legend.js";
import { el } from "../dom.js";

/**
 * The plotly chart. It is plotted once; a step only moves a mask over what lies ahead, and a dot,
 * which takes a tenth of the time that plotting again does.
 */
export class Chart {
  #plot = el("div", "plot");
  #key = el("ul", "key");
  element = el("section", "card chart", this.#key, el("div", "plot-frame", this.#plot));
  /** @type {Truth | null} */
  #truth = null;
  /** @type {Paints | null} */
  #paints = null;
  /** @type {Frame["progress"] | null} */
  #progress = null;
  #plotted = false;
  /** @type {{truth: Truth, shown: Truth} | null} */
  #withheld = null;

  /** @param {Promise<any>} library plotly's bundle, which the rest of the player need not await. */
  constructor(library) {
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

  /** @param {Frame} frame */
  draw({ progress, truth: known, withheld }) {
    if (withheld !== this.#withheld?.truth) {
      this.#withheld = withheld && { truth: withheld, shown: withoutTruth(withheld) };
    }
    const truth = known ?? this.#withheld?.shown ?? null;
    const moved = progress.scored !== this.#progress?.scored;
    this.#progress = progress;
    if (truth !== this.#truth) {
      this.#truth = truth;
      this.#replot();
    } else if (moved && this.#plotted) {
      this.plotly.relayout(this.#plot, { shapes: this.#shapes() });
    }
  }

  destroy() {
    if (this.#plotted) this.plotly.purge(this.#plot);
    this.#truth = null;
  }

  #replot() {
    if (!this.plotly || !this.#truth || !this.#paints || !this.#plot.clientWidth) return;
    const { ink, font, em } = this.#paints;
    const { data, layout } = structuredClone(this.#truth.figure);
    // plotly's own legend would take half of so small a chart.
    const keyed = data.slice(this.#truth.kind === "tester" ? 0 : 1);
    this.#key.replaceChildren(...keyItems(keyed));
    Object.assign(layout, {
      showlegend: false,
      width: this.#plot.clientWidth,
      height: this.#plot.clientHeight,
      margin: { l: 3.4 * em, r: 0.8 * em, t: 0.4 * em, b: 2.2 * em },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      font: { family: font, size: 0.85 * em, color: ink },
      shapes: this.#shapes(),
    });
    for (const axis of [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, { color: ink }).title.font = { size: 0.85 * em };
    }
    // A static plot has no toolbar, and no hover that could read the curve under the mask.
    this.plotly.react(this.#plot, data, layout, { staticPlot: true });
    this.#plotted = true;
  }

  #shapes() {
    const truth = /** @type {Truth} */ (this.#truth);
    const { paper, color, em } = /** @type {Paints} */ (this.#paints);
    const { scored, estimate } = this.#progress ?? { scored: 0, estimate: null };
    const { data, layout } = truth.figure;
    const { shapes = [], xaxis } = layout;
    const flat = { line: { width: 0 }, opacity: 1 };
    const ahead = { x0: scored, x1: xaxis.range[1], yref: "paper", y0: 0.004, y1: 1.02 };
    const mask = { ...flat, ...ahead, type: "rect", name: "mask", fillcolor: paper };
    const y =
      truth.kind === "tester"
        ? data[0].y[data[0].x.findLastIndex((/** @type {number} */ x) => x <= scored)]
        : estimate;
    const r = 0.33 * em;
    const dot = {
      ...flat,
      ...{ xsizemode: "pixel", ysizemode: "pixel", x0: -r, x1: r, y0: -r, y1: r },
      ...{ type: "circle", name: "now", xanchor: scored, yanchor: y, fillcolor: color("sample") },
    };
    return structuredClone([mask, ...shapes, ...(scored && typeof y === "number" ? [dot] : [])]);
  }
}

/**
 * The same chart with nothing that tells the truth: no levels, and no axis fitted round them. A
 * tester's curve is made of the truth, so it goes too.
 * @param {Truth} truth
 * @returns {Truth}
 */
function withoutTruth(truth) {
  const { data, layout } = truth.figure;
  if (truth.kind === "tester") {
    const blank = { ...data[0], x: [], y: [], name: "" };
    return { ...truth, figure: { data: [blank], layout: { ...layout, shapes: [] } } };
  }
  const yaxis = { ...layout.yaxis, range: [0, 1.1 * Math.max(0, ...data[0].y) || 1] };
  return { ...truth, figure: { data: [data[0]], layout: { ...layout, yaxis, shapes: [] } } };
}
