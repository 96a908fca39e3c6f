// What the last step shows in place of an empty panel.

/** @import { Run } from "../types.js" */
/** @import { Frame } from "../player.js" */
import { el } from "../dom.js";
import { counted, number } from "../model/text.js";

/**
 * How often each case arose, and why the answer is more than luck.
 * @param {Run} run
 * @param {Frame} frame
 */
export function summaryOf(run, { progress, truth }) {
  const cost = `${counted(run.samples, "sample", "samples")}, ${counted(progress.queries, "query", "queries")}`;
  const cases = run.cases.map(([label, count]) =>
    el("li", "", `${label} `, el("b", "", `×${number(count)}`)),
  );
  return el(
    "div",
    "summary",
    el("h3", "", "How often, in all", el("span", "", cost)),
    cases.length ? el("ul", "", ...cases) : "",
    el("p", "", truth?.notLuck ?? ""),
  );
}
