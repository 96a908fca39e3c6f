import { readFileSync } from "node:fs";
import { TraceWindow } from "../../assets/player/model/trace-window.js";

/** Real recordings, in short windows. test_model.py writes them. */
export const RUNS = JSON.parse(readFileSync(process.env.RUNS, "utf8"));

export function windowsOf({ payload: { run }, answers }) {
  return run.windows.map((_, index) => new TraceWindow(answers[`window/${index}`], run.scene));
}

/** Every step of every run whose close-up is `panel`, or of all runs. */
export function* everyStep(panel) {
  for (const recorded of RUNS) {
    if (panel && recorded.payload.run.closeup.panel !== panel) continue;
    for (const trace of windowsOf(recorded)) {
      for (const step of trace.steps) yield { run: recorded.payload.run, trace, step };
    }
  }
}
