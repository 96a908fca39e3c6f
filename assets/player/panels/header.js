/** @import { EstimatorTruth, Run, TesterTruth } from "../types.js" */
/** @import { Frame } from "../player.js" */
import { button, el } from "../dom.js";
import { number } from "../model/text.js";

const BASES = {
  proved: [],
  calibrated: ["Its constants are measured, not proved."],
  custom: ["A custom run: nothing is guaranteed."],
  own: [],
  unproved: ["This method guarantees nothing."],
};

/** The question, and the run's answer so far beside the truth. */
export class Header {
  #figures = el("div", "figures");
  #notes = el("p", "notes");

  /**
   * @param {Run} run
   * @param {() => void} reveal
   */
  constructor(run, reveal) {
    this.reveal = button("Reveal the truth", "Show the truth (T)", reveal);
    this.run = run;
    const question = el("h2", "question", run.question);
    this.element = el("header", "header", question, this.#figures, this.reveal, this.#notes);
  }

  /** @param {Frame} frame */
  draw({ progress: { estimate, type }, truth, withheld, veiled }) {
    const done = type.kind === "finished";
    const figures = [];
    if ((truth ?? withheld)?.kind === "tester" || typeof estimate === "boolean") {
      const answer = estimate === null ? "none yet" : estimate ? "accept" : "reject";
      figures.push(figure("answer", answer, "sample"));
    } else {
      const label = done ? "final estimate" : "estimate so far";
      const value = veiled ? "?" : estimate === null ? "–" : number(estimate);
      figures.push(figure(label, value, "sample"));
    }
    const unknown = withheld ? "?" : "being worked out…";
    figures.push(figure((truth ?? withheld)?.label ?? "truth", truth?.text ?? unknown, "true"));
    this.reveal.hidden = !withheld || veiled;
    if (truth && estimate !== null) {
      const [text, good] =
        truth.kind === "tester"
          ? judgeAnswer(truth, Boolean(estimate))
          : judgeEstimate(truth, Number(estimate));
      // The promise is about the final answer, so being outside on the way is no alarm.
      const [sign, look] =
        good === null ? ["?", ""] : good ? ["✓", "good"] : ["✗", done ? "bad" : ""];
      figures.push(el("span", `verdict ${look}`, `${sign} ${text}`));
    }
    this.#figures.replaceChildren(...figures);

    const notes = [...this.run.caveats];
    const empty =
      truth?.kind === "estimator" && !["custom", "own"].includes(this.run.basis) && truth.empty;
    if (empty) notes.unshift(empty.note);
    if (truth?.kind === "tester") notes.unshift(truth.reason);
    notes.push(...(truth?.broken ?? []), ...BASES[this.run.basis]);
    const look = truth ? this.run.look : "";
    this.#notes.replaceChildren(look && el("b", "", `${look} `), notes.join(" "));
    this.#notes.hidden = !look && !notes.length;
  }
}

/**
 * @param {string} label
 * @param {string} value
 * @param {string} color
 */
function figure(label, value, color) {
  return el("span", `figure ${color}`, `${label} `, el("b", "", value));
}

/**
 * @param {EstimatorTruth} truth
 * @param {number} estimate
 * @returns {[string, boolean | null]}
 */
function judgeEstimate(truth, estimate) {
  const tolerance = truth.tolerance.startsWith("±") ? truth.tolerance : "the band";
  const { inside, band } = truth;
  if (inside[0] <= estimate && estimate <= inside[1]) {
    if (!truth.empty) return [`inside ${tolerance}`, true];
    const exact = inside[0] === band[0] && estimate === truth.value;
    return exact ? ["exactly right", true] : [`guessing ${truth.empty.guess} would do too`, null];
  }
  if (band[0] <= estimate && estimate <= band[1]) return [`may be inside ${tolerance}`, null];
  return [`outside ${tolerance}`, false];
}

/**
 * @param {TesterTruth} truth
 * @param {boolean} accepted
 * @returns {[string, boolean | null]}
 */
function judgeAnswer(truth, accepted) {
  const allowed = accepted ? truth.acceptAllowed : truth.rejectAllowed;
  if (allowed === null) return ["may be allowed", null];
  if (truth.acceptAllowed && truth.rejectAllowed) return ["nothing is promised", null];
  return [allowed ? "right" : "wrong", allowed];
}
