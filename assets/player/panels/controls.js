/** @import { Run } from "../types.js" */
/** @import { Actions } from "../keys.js" */
/** @import { Timeline } from "../model/timeline.js" */
/** @import { Frame } from "../player.js" */
import { button, el, svg } from "../dom.js";
import { KEYS } from "../keys.js";
import { counted, number, percent } from "../model/text.js";

export const SPEEDS = [0.5, 1, 2, 4, 8, 20, 60, 300, 3000]; // Steps a second.

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  previousSample: "M8 3v10L1 8zM15 3v10L8 8z",
  back: "M10.5 2.5 5 8l5.5 5.5 1.4-1.4L7.8 8l4.1-4.1z",
  forward: "M5.5 2.5 11 8l-5.5 5.5-1.4-1.4L8.2 8 4.1 3.9z",
  over: "M1 9a7 7 0 0 1 11.5-4L14 3.5V9H8.5L11 6.5A5 5 0 0 0 3 9zM8 10a2 2 0 1 0 .01 0z",
  nextSample: "M1 3v10l7-5zM8 3v10l7-5z",
  nextMoment: "M6 3l5 5-5 5-5-5zM11.5 4.5 15 8l-3.5 3.5-1-1L13 8l-2.5-2.5z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  fullscreen: "M2 2h5v2H4v3H2zM9 2h5v5h-2V4H9zM2 9h2v3h3v2H2zM12 9h2v5H9v-2h3z",
};

/** The buttons, the scrubber and the running cost. */
export class Controls {
  #scrubber = el("input", "scrubber");
  #marks = el("div", "moments");
  #track = el("div", "track", this.#scrubber, this.#marks);
  #speed = el("select", "button");
  #counts = el("div", "counts");
  #meter = el("span", "fill");

  /**
   * @param {Run} run
   * @param {Actions} actions
   * @param {Timeline} timeline
   */
  constructor(run, actions, timeline) {
    this.run = run;
    this.timeline = timeline;
    const icon = (/** @type {keyof typeof ICONS} */ name) => {
      const picture = svg("svg", "", { viewBox: "0 0 16 16" }, svg("path", "", { d: ICONS[name] }));
      const made = button(picture, KEYS[name].does, actions[name]);
      made.title += ` (${KEYS[name].shown})`;
      return made;
    };
    const back = /** @type {const} */ (["first", "previousSample", "back"]).map(icon);
    const on = /** @type {const} */ (["forward", "over", "nextSample", "nextMoment", "last"]).map(
      icon,
    );
    this.play = button("Play", "Play or pause (Space)", actions.play);
    this.play.classList.add("sl-play");

    this.#speed.append(
      ...SPEEDS.map((x) => new Option(`${counted(x, "step", "steps")}/s`, `${x}`)),
    );
    this.#speed.ariaLabel = "Speed";
    this.#speed.addEventListener("change", () => actions.setSpeed(Number(this.#speed.value)));
    Object.assign(this.#scrubber, { type: "range", ariaLabel: "Step" });
    this.#scrubber.addEventListener("input", () => actions.seek(this.#scrubber.valueAsNumber));

    for (const [step, name] of run.moments) {
      const mark = el("span", "", "◆");
      mark.title = `Go to ${name} (M goes to the next mark)`;
      mark.style.left = `${(100 * step) / (run.steps - 1)}%`;
      mark.addEventListener("click", () => actions.moment(step));
      this.#marks.append(mark);
    }

    const help = button("?", "List the keys (?)", actions.help);
    help.ariaLabel = KEYS.help.does;
    const moves = el("div", "group", ...back, ...on);
    const unitBack = button("‹", `Previous ${run.unit} ([)`, actions.previousUnit);
    const unitOn = button(`${run.unit} ›`, `Next ${run.unit} (])`, actions.nextUnit);
    unitOn.ariaLabel = `Next ${run.unit}`;
    unitBack.ariaLabel = `Previous ${run.unit}`;
    const units = run.unit ? el("div", "group", unitBack, unitOn) : "";
    this.predict = button("Predict", "Perform the algorithm yourself (P)", actions.predict);
    this.predict.hidden = !run.kinds.length;
    this.lecture = button("Lecture", "Large type, with the truth hidden (L)", actions.lecture);
    const share = button("Share", "Copy a link, export, or save a picture (S)", actions.share);
    const modes = [
      this.predict,
      this.lecture,
      el("div", "tools extras", share, icon("fullscreen"), help),
    ];
    const row = [this.play, moves, units, this.#speed, el("span", "spacer"), ...modes];
    this.element = el("footer", "controls", this.#track, el("div", "tools", ...row), this.#counts);
  }

  /**
   * @param {Frame} frame
   * @param {number} speed
   * @param {boolean} lecturing
   */
  draw({ state: { step }, progress, detour, playing, turn }, speed, lecturing) {
    this.predict.ariaPressed = `${Boolean(turn)}`;
    this.lecture.ariaPressed = `${lecturing}`;
    this.#marks.hidden = detour;
    const { run, timeline } = this;
    const { first, last } = timeline.range;
    if (!timeline.waiting) {
      Object.assign(this.#scrubber, { min: first, max: last, value: step.number });
    }
    this.play.textContent = playing ? "Pause" : "Play";
    this.#speed.value = `${speed}`;
    const count = (/** @type {string} */ text, /** @type {string} */ rest, look = "") =>
      el("span", look, el("b", "", text), rest);
    if (detour) {
      const queries = counted(step.queries, "query", "queries");
      this.#counts.replaceChildren(count(queries, " in this detour. The run is as you left it."));
      return;
    }
    const share = progress.queries / run.exact.queries;
    const cost = share > 1 ? `MORE: ${number(share)} ×` : `${percent(share)} of`;
    this.#meter.style.width = `${Math.min(100, 100 * share)}%`;
    const queries = counted(progress.queries, "query", "queries");
    const spent = count(queries, `, ${cost} ${run.exact.text}`, share > 1 ? "bad" : "");
    spent.prepend(el("span", "meter", this.#meter));
    const planned = ` of ${number(run.plannedSamples ?? run.samples)}`;
    const seen = run.points
      ? `${counted(run.n, "point", "points")} visited`
      : `${counted(run.n, "vertex", "vertices")} seen`;
    this.#counts.replaceChildren(
      count(`sample ${number(progress.sample)}`, planned),
      spent,
      count(percent(progress.seen / run.n), ` of ${seen}`),
    );
  }
}
