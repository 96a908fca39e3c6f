/** @import { Answer, Run, Scene } from "../types.js" */
/** @import { LegendEntry } from "../graph/legend.js" */
/** @import { Marks, Paints } from "../graph/marks.js" */
/** @import { Timeline } from "../model/timeline.js" */
/** @import { Frame } from "../player.js" */
import { button, el } from "../dom.js";
import { legendItems } from "../graph/legend.js";
import { PlaneView } from "../graph/plane-view.js";
import { asAsked } from "../graph/targets.js";
import { GraphView } from "../graph/view.js";
import { counted, number } from "../model/text.js";

/** @type {LegendEntry[]} */
const ENDS = [
  ["chosen", "hit"],
  ["witness", "miss"],
];
/** @type {LegendEntry[]} */
const DISCS = [
  ["root", "dart"],
  ["dark", "before it"],
  ["unseen", "after it"],
  ["current", "disc of radius t"],
  ...ENDS,
];
/** @type {LegendEntry[]} */
const CELLS = [
  ["root", "dart"],
  ["current", "box counted"],
  ["earlier", "cells, their tree"],
  ["long", "edge past T"],
  ...ENDS,
];

/** The graph's view, with its switches above and its legend below. */
export class GraphPanel {
  /** Whether there is a server to ask what another vertex would give. */
  canTry = true;
  /** @type {Paints | null} */
  #paints = null;
  #legend = el("ul", "legend");
  /** @type {Answer | null} */
  #answer = null;
  #style = "";
  #banner = el("span", "");
  /** Predict mode shows the whole graph, whatever the viewer had chosen. */
  #forced = false;

  /**
   * @param {any} vis
   * @param {Run} run
   * @param {LegendEntry[]} entries The close-up's own signs.
   * @param {Timeline} timeline
   * @param {(option: number) => void} answer
   */
  constructor(vis, run, entries, timeline, answer) {
    this.entries = entries;
    this.n = run.n;
    this.points = run.points;
    this.byDistance = run.points && Boolean(run.constants.metric);
    this.drawn = this.whole = run.scene !== null || run.points;
    this.changed = timeline.changed;
    const picked = (/** @type {number} */ v) => timeline.tryVertex(v);
    const tell = { picked, answer, changed: timeline.changed };
    this.view = run.points ? new PlaneView(run, tell) : new GraphView(vis, run, tell);
    const why = this.drawn ? "Show the unseen parts too (V)" : "This graph is too large to draw";
    this.wholeButton = button(run.points ? "All points" : "Whole graph", why, () =>
      this.showWhole(true),
    );
    this.wholeButton.disabled = !this.drawn;
    this.knownButton = button("What it knows", "Show only what the queries revealed (V)", () =>
      this.showWhole(false),
    );
    this.followButton = button("Follow", "Keep the camera on the sample (A)", () =>
      this.toggleFollow(),
    );
    const all = button("Zoom out", "Show everything (Z)", () => this.zoomOut());
    this.hint = el("span", "hint");
    const back = button("Back to the run", "Back to the run (Esc)", () => timeline.backToRun());
    this.detour = el("div", "detour", this.#banner, back);
    const switches = el("div", "group", this.wholeButton, this.knownButton);
    const tools = el("div", "tools", switches, this.followButton, all, this.hint);
    this.element = el("section", "card graph", tools, this.detour, this.view.element, this.#legend);
  }

  /** @param {boolean} whole */
  showWhole(whole) {
    this.whole = whole && this.drawn;
    this.#drawLegend();
    this.changed();
  }

  toggleFollow() {
    this.view.follow(!this.view.following);
    this.changed();
  }

  zoomOut() {
    this.view.showAll();
    this.changed();
  }

  /** @param {Paints} paints */
  refresh(paints) {
    const restyled = JSON.stringify([paints, devicePixelRatio]);
    this.#paints = paints;
    if (restyled !== this.#style) this.#drawLegend();
    this.#style = restyled;
    this.view.refresh(paints);
  }

  /**
   * @param {Frame} frame
   * @param {Marks} marks
   */
  draw({ trace, state, detour, turn, truth, overview }, marks) {
    const forced = Boolean(turn) && this.drawn;
    const whole = this.whole || forced;
    const answer = truth?.kind === "estimator" && whole ? truth.answer : null;
    if (answer !== this.#answer || forced !== this.#forced) {
      [this.#answer, this.#forced] = [answer, forced];
      this.#drawLegend();
    }
    this.wholeButton.ariaPressed = `${this.whole}`;
    this.knownButton.ariaPressed = `${!this.whole}`;
    this.followButton.ariaPressed = `${this.view.following}`;
    this.detour.hidden = !detour;
    if (detour && state.root !== null) {
      const name = el("b", "", trace.nameOf(state.root));
      this.#banner.replaceChildren("What if ", name, " were sampled? Space replays it.");
    }
    const picture = { trace, state, marks, whole, answer, overview };
    const asked = turn?.question ?? turn?.verdict?.question;
    this.view.draw(
      asked && !turn?.ended ? asAsked(picture, asked, this.view.named) : picture,
      turn,
    );
    const earlier = !this.drawn && !detour && trace.first > 0;
    const seen = `Seen: ${number(state.step.seen)} of ${counted(this.n, "vertex", "vertices")}`;
    const idle =
      (this.drawn || detour) && this.canTry
        ? "Click a vertex to try it"
        : earlier
          ? `Showing from sample ${number(trace.steps[0].sample)}`
          : seen;
    this.hint.textContent = this.view.lifted ? "Sample lifted out for room" : idle;
    if (this.points) this.hint.textContent = this.#aboutPoints(trace.scene);
  }

  /** @param {Scene} scene */
  #aboutPoints({ ids, plane }) {
    if (!plane?.exact) return "A flat view: distances are not to scale";
    if (ids.length < this.n) return `${number(ids.length)} of ${number(this.n)} points are drawn`;
    return this.canTry ? "Click a point to try it" : "";
  }

  #drawLegend() {
    if (!this.#paints) return;
    /** @type {LegendEntry[]} */
    const common = [
      this.whole || this.#forced ? ["unseen", "unseen"] : ["stub", "unread"],
      ["earlier", "earlier"],
      ["root", "sampled"],
      ["query", "query"],
    ];
    /** @type {LegendEntry[]} */
    const answers = this.#answer
      ? [[this.#answer.parts ? "parts" : "answer", this.#answer.label]]
      : [];
    const plane = this.byDistance ? DISCS : CELLS;
    const entries = [...(this.points ? plane : [...common, ...this.entries]), ...answers];
    this.#legend.replaceChildren(...legendItems(entries, this.#paints));
  }
}
