// A plotly figure as a Streamlit component. Streamlit's own would load a second copy of plotly,
// and flicker while a live experiment redraws it.

import { keyItems } from "../player/chart-legend.js";
import { el, load, root, themeOf } from "../player/dom.js";
import { loadPlotly } from "../player/libraries.js";

const styled = load(new URL("chart.css", import.meta.url));

/** @typedef {{figure: string, alt: string, height: number}} Data The height is in em. */
/** @type {WeakMap<HTMLElement, Chart>} */
const charts = new WeakMap();

class Chart {
  #plot = el("div", "drawing");
  #key = el("ul", "key");
  #frame = el("div", "drawing-frame", this.#plot);
  #drawn = "";
  /** @type {Data | null} */
  #data = null;
  /** @type {(value: unknown) => void} */
  picked = () => {};

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.element = root("figure-frame", {}, this.#key, this.#frame);
    this.element.role = "img";
    parent.append(this.element);
    this.resizes = new ResizeObserver(() => this.#draw());
    this.resizes.observe(this.element);
  }

  /** @param {Data} data */
  show(data) {
    this.#data = data;
    this.element.ariaLabel = data.alt;
    this.element.style.height = `${data.height}em`;
    requestAnimationFrame(() => this.#draw());
  }

  async destroy() {
    this.resizes.disconnect();
    this.element.remove(); // Streamlit may mount another in the same parent.
    (await loadPlotly()).purge(this.#plot);
  }

  async #draw() {
    const [plotly] = await Promise.all([loadPlotly(), styled]);
    if (!this.#data || !this.element.clientWidth) return;
    const { ink, paper, font, em } = themeOf(this.element);
    const [first, now] = [
      !this.#drawn,
      [this.#data.figure, this.element.clientWidth, em, ink].join(),
    ];
    if (now === this.#drawn) return;
    this.#drawn = now;
    const { data, layout } = JSON.parse(this.#data.figure);
    const keyed = layout.showlegend === false ? [] : data;
    this.#key.replaceChildren(...keyItems(keyed));
    Object.assign(layout, {
      showlegend: false,
      width: this.#frame.clientWidth,
      height: this.#frame.clientHeight,
      margin: {
        l: 0.5 * em,
        r: em,
        t: (layout.xaxis.visible === false ? 1 : 0.5) * em,
        b: 0.5 * em,
      },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      font: { family: font, size: em, color: ink },
      hoverlabel: { bgcolor: paper, font: { family: font, size: em, color: ink } },
    });
    for (const axis of [layout.xaxis, layout.yaxis]) {
      Object.assign(axis, { color: ink, gridcolor: "rgba(139, 148, 163, 0.22)" });
      if (axis.title) axis.title.font = { size: em };
    }
    for (const { error_x } of data) if (error_x) error_x.color = ink;
    const config = { displayModeBar: false, scrollZoom: !layout.xaxis.fixedrange };
    await plotly.react(this.#plot, data, layout, config);
    if (first) this.#listen(/** @type {any} */ (this.#plot));
  }

  /** @param {{on: (name: string, listener: (event: any) => void) => void}} plot */
  #listen(plot) {
    plot.on("plotly_click", ({ points: [{ customdata }] }) => {
      if (customdata !== undefined && customdata !== null) this.picked(customdata);
    });
    plot.on("plotly_hover", ({ points: [{ customdata }] }) => {
      this.element.classList.toggle("sl-pickable", customdata !== undefined);
    });
    plot.on("plotly_unhover", () => this.element.classList.remove("sl-pickable"));
  }
}

/**
 * @param {object} component
 * @param {Data} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setStateValue
 */
export function mountChart({ data, parentElement, setStateValue }) {
  const chart = charts.get(parentElement) ?? new Chart(parentElement);
  charts.set(parentElement, chart);
  // A state, since a live page may rerun before a trigger is read.
  chart.picked = (value) => setStateValue("picked", value);
  chart.show(data);
  return () => {
    charts.delete(parentElement);
    chart.destroy();
  };
}
