/** @import { Focus, Host, Payload, Truth, Values } from "./types.js" */
/** @import { Turn } from "./predict.js" */
/** @import { TraceWindow, Step } from "./model/trace-window.js" */
/** @import { State } from "./model/state.js" */
import { actionsOf } from "./actions.js";
import { Clock } from "./clock.js";
import { closeupOf } from "./closeups/index.js";
import { el, root, themeOf } from "./dom.js";
import { paintsOf } from "./graph/marks.js";
import { helpDialog, listenForKeys } from "./keys.js";
import { stateAt } from "./model/state.js";
import { Timeline } from "./model/timeline.js";
import { Chart } from "./panels/chart.js";
import { Controls } from "./panels/controls.js";
import { GraphPanel } from "./panels/graph.js";
import { Header } from "./panels/header.js";
import { Layout } from "./panels/layout.js";
import { QuizPanel } from "./panels/quiz.js";
import { ShareDialog } from "./panels/share.js";
import { Pseudocode, Sentence } from "./panels/step-text.js";
import { summaryOf } from "./panels/summary.js";
import { pictureOf } from "./picture.js";
import { Predict } from "./predict.js";

/**
 * @typedef {object} Frame What every panel draws from.
 * @property {TraceWindow} trace
 * @property {TraceWindow} mainTrace The run's own, which a detour leaves alone.
 * @property {State} state Of the step on show, which may be in a detour.
 * @property {Step} progress The run's own step, which a detour leaves alone.
 * @property {Values} overview What the run had put in its overview by then.
 * @property {Truth | null} truth Null while it is worked out, or kept back.
 * @property {Truth | null} withheld The truth, if it is kept back.
 * @property {Turn | null} turn Null unless predict mode is on.
 * @property {boolean} veiled Whether to keep back all that would answer one of its questions.
 * @property {boolean} detour
 * @property {boolean} playing
 * @property {Focus} focus
 */

/** @typedef {"" | "inline" | "embed" | "lecture"} Mode The layout. "inline" is inside a text. */

/**
 * @typedef {object} Preferences
 * @property {number} speed
 * @property {boolean} whole
 * @property {boolean} following
 * @property {boolean} predicting
 * @property {Mode} mode
 * @property {Focus | null} focus The viewer's own choice of the large picture.
 * @property {boolean} byQueries
 */

/** Plays one recorded run. It knows nothing of Streamlit. */
export class Player {
  #ended = new AbortController();
  #notice = el("p", "notice");
  #closeupCard = el("section", "card closeup");
  help = helpDialog();
  /** @type {Mode} */
  mode = "";
  /** Whether the truth is kept back. */
  hidden = false;
  /** @type {Focus | null} */
  #chosen = null;

  /**
   * @param {HTMLElement} parent
   * @param {Payload} payload
   * @param {Host} host
   * @param {{vis: any, plotly: Promise<any>}} libraries
   * @param {Partial<Preferences>} preferences Such as those of the player that this one replaces.
   */
  constructor(parent, payload, host, libraries, preferences) {
    const { run, palette } = payload;
    this.host = host;
    this.palette = palette;
    /** @type {Truth | null} */
    this.truth = payload.truth;
    this.timeline = new Timeline(payload, host.ask, () => this.draw());
    this.clock = new Clock((steps) => this.#tick(steps));
    const predict = new Predict(this.timeline, host.quiz, (detail) =>
      this.element.dispatchEvent(new CustomEvent("sl-mastered", { bubbles: true, detail })),
    );
    this.predict = predict;
    const actions = actionsOf(this);
    const answer = predict.answer.bind(predict);

    this.header = new Header(run, actions.reveal);
    this.closeup = closeupOf(run);
    this.graph = new GraphPanel(libraries.vis, run, this.closeup.legend, this.timeline, answer);
    this.pseudocode = new Pseudocode(run);
    this.chart = new Chart(libraries.plotly, run, host.history, actions.axis);
    this.sentence = new Sentence(run);
    this.controls = new Controls(run, actions, this.timeline);
    const { fresh } = host;
    const moves = {
      answer,
      goOn: () => predict.goOn(),
      restart: () => predict.restart(),
      fresh: fresh ? () => fresh(predict.quiz) : null,
    };
    this.quizPanel = new QuizPanel(run, moves, Boolean(host.leave));
    this.share = new ShareDialog(host, () => pictureOf(this.element, () => this.refresh()));
    this.#chosen = preferences.focus ?? null;
    this.chart.byQueries = preferences.byQueries ?? false;
    this.clock.speed = preferences.speed ?? this.clock.speed;
    this.graph.whole &&= preferences.whole ?? true;
    this.graph.view.following = preferences.following ?? true;
    predict.on = preferences.predicting ?? false;

    this.layout = new Layout(
      { graph: this.graph.element, closeup: this.#closeupCard, chart: this.chart.element },
      this.pseudocode.element,
      (focus) => this.enlarge(focus),
    );
    this.#notice.role = "status";
    this.element = root("player", palette, this.header.element, this.quizPanel.element);
    this.element.append(this.layout.large, this.layout.side);
    this.element.append(this.sentence.element, this.controls.element);
    this.element.append(this.#notice, this.help, this.share.element);
    // After a click, Space should play and not press the same button again.
    this.element.addEventListener("click", ({ detail, target }) => {
      const keeps = target instanceof Element && target.closest("select, dialog, .sl-answer");
      if (detail && !keeps && !this.element.querySelector("dialog[open]")) this.focus();
    });
    parent.append(this.element);
    // Inside a text, the keys scroll the page unless the player has the focus.
    listenForKeys(host.mode === "inline" ? this.element : document, actions, this.#ended.signal);

    this.#layOut(preferences.mode ?? "");
    this.draw();
    this.refresh();
    this.resizes = new ResizeObserver(() => this.refresh());
    this.resizes.observe(this.graph.view.element);
    this.resizes.observe(this.chart.element);
    if (!this.truth || this.truth.improvable) this.#fetchTruth();
  }

  /** @returns {Preferences} */
  get preferences() {
    const { whole, drawn, view } = this.graph;
    const { mode, predict, clock } = this;
    const camera = { whole: whole || !drawn, following: view.following };
    const pictures = { focus: this.#chosen, byQueries: this.chart.byQueries };
    return { ...camera, ...pictures, speed: clock.speed, predicting: predict.on, mode };
  }

  /** Which picture is the large one. */
  get large() {
    const { turn, veiled } = this.predict;
    if (!turn) return this.#chosen ?? this.timeline.run.focus;
    const clicked = (turn.question ?? turn.verdict?.question)?.targets.length;
    return clicked || (veiled && this.#chosen === "chart") ? "graph" : (this.#chosen ?? "graph");
  }

  /** @param {Focus} focus */
  enlarge(focus) {
    this.#chosen = focus;
    this.draw();
    this.refresh();
    this.focus();
  }

  #arrange() {
    const { element, large, predict } = this;
    if (element.dataset.focus !== large) element.dataset.focus = large;
    this.layout.show(large);
    if (predict.on) element.dataset.predict = predict.veiled ? "veiled" : "ended";
    else delete element.dataset.predict;
  }

  focus() {
    const { turn } = this.predict;
    const held = this.quizPanel.element.contains(document.activeElement);
    if (turn && (turn.question || turn.verdict || held)) this.quizPanel.focus();
    else this.element.focus({ preventScroll: true });
  }

  /** Take up a new size or theme. */
  refresh() {
    if (!this.element.clientWidth) return;
    const paints = paintsOf(themeOf(this.element), this.palette);
    this.graph.refresh(paints);
    this.chart.refresh(paints);
    this.pseudocode.refresh();
    this.draw();
  }

  destroy() {
    this.#ended.abort();
    this.clock.stop();
    this.resizes.disconnect();
    this.graph.view.destroy();
    this.chart.destroy();
    this.element.remove();
    document.body.classList.remove("sl-covered");
  }

  /** @param {Mode} mode */
  setMode(mode) {
    this.#layOut(mode);
    // A browser refuses without a click or a key, as when a link opens. It then only fills the page.
    if (mode === "lecture") this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.refresh();
  }

  /** @param {Mode} mode */
  #layOut(mode) {
    this.element.dataset.mode = this.mode = mode || this.host.mode || "";
    this.hidden = mode === "lecture";
    document.body.classList.toggle("sl-covered", mode === "lecture" || mode === "embed");
  }

  /** @param {number} steps */
  #tick(steps) {
    const { timeline, clock, predict } = this;
    if (timeline.waiting) return;
    const { trace, step } = timeline.position;
    const to = predict.quiz.limit(trace, step, step + steps);
    if (to >= timeline.range.last || predict.quiz.at(trace, to)) clock.stop();
    timeline.go({ step: to });
    if (trace.last - to < 10 * clock.speed) timeline.prefetch();
  }

  /**
   * At the last step, the summary takes the place of whatever has least left to show.
   * @param {Frame} frame
   */
  #summaryPlace({ detour, progress, state }) {
    if (detour || progress.type.kind !== "finished") return null;
    if (this.timeline.run.basis === "own") return null;
    if (!this.closeup.lasting && !state.history.length) return "closeup";
    const dots = !this.graph.drawn && !state.history.length && this.large !== "graph";
    return dots ? "graph" : "code";
  }

  async #fetchTruth() {
    this.truth = await this.host.ask("truth").catch(() => this.truth);
    this.draw();
  }

  draw() {
    if (this.#ended.signal.aborted) return;
    const { position, main, detour, run, waiting, error } = this.timeline;
    if (error) this.clock.stop();
    const progress = main.trace.at(main.step);
    this.predict.moved();
    this.#arrange();
    const { turn, veiled } = this.predict;
    const withheld = this.hidden || veiled ? this.truth : null;
    /** @type {Frame} */
    const frame = {
      trace: position.trace,
      mainTrace: main.trace,
      state: stateAt(position.trace, position.step),
      progress,
      overview: main.trace.overview.at(main.step),
      truth: this.hidden || veiled ? null : this.truth,
      withheld,
      turn,
      veiled,
      detour: detour !== null,
      playing: this.clock.playing,
      focus: this.large,
    };
    this.chart.draw(frame); // First, since it measures the page.
    this.header.draw(frame);
    this.pseudocode.draw(frame);
    this.sentence.draw(frame);
    if (this.quizPanel.draw(frame)) this.layout.large.scrollIntoView({ block: "nearest" });
    this.controls.draw(frame, this.clock.speed, this.mode === "lecture");
    const { parts, marks } = this.closeup.draw(frame);
    const summary = this.#summaryPlace(frame);
    this.#closeupCard.replaceChildren(...(summary === "closeup" ? [summaryOf(run, frame)] : parts));
    this.layout.cover(summary === "closeup" ? null : summary, () => summaryOf(run, frame));
    this.graph.draw(frame, marks);
    this.#notice.textContent = error || (waiting ? "Asking the server for these steps…" : "");
    if (!this.graph.view.ready) return;
    Object.assign(this.element.dataset, {
      step: progress.number,
      steps: run.steps,
      sample: progress.sample,
      queries: progress.queries,
      kind: frame.state.step.type.kind,
      detour: detour ? frame.state.root : "",
    });
    this.host.moved(progress.number, this.preferences);
  }
}
