// A student's own variables, as they are after the step on show.

/** @import { TraceWindow } from "../model/trace-window.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Closeup } from "./index.js" */
import { el } from "../dom.js";
import { VERTEX_MARK } from "../model/text.js";
import { chip, heading } from "./shared.js";

/** @returns {Closeup} */
export function variablesCloseup() {
  return {
    legend: [["current", "asked about"]],
    lasting: true,
    draw({ trace, state: { step, vertices } }) {
      const { scope, values } = variablesAt(trace, step.number);
      const changed = step.values.scope ? {} : (step.values.variables ?? {});
      /** @type {Marks} */
      const marks = { vertices: new Map(), edges: new Map(), badges: new Map() };
      const rows = Object.entries(values).map(([name, text]) => {
        const pieces = text.split(VERTEX_MARK);
        const v = Number(pieces[1]);
        if (text === VERTEX_MARK + v + VERTEX_MARK && vertices.has(v)) {
          const others = marks.badges?.get(v);
          marks.badges?.set(v, others ? `${others}, ${name}` : name);
        }
        const value = pieces.map((piece, k) => (k % 2 ? chip(trace, Number(piece)) : piece));
        return el("li", name in changed ? "changed" : "", el("b", "", name), " = ", ...value);
      });
      if (step.values.v !== undefined) marks.vertices.set(step.values.v, "current");
      const list = el("ul", "variables", ...rows);
      list.tabIndex = 0;
      return { parts: [heading("Variables", scope && `in ${scope}`), list], marks };
    },
  };
}

/**
 * A step with a `scope` has all of its variables, and any other only those that have changed.
 * @param {TraceWindow} trace
 * @param {number} number
 * @returns {{scope: string, values: Record<string, string>}}
 */
function variablesAt(trace, number) {
  let from = number;
  while (from > trace.first && !trace.at(from).values.scope) from--;
  const values = {};
  for (let k = from; k <= number; k++) Object.assign(values, trace.at(k).values.variables);
  return { scope: trace.at(from).values.scope ?? "", values };
}
