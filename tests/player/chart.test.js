import assert from "node:assert/strict";
import { test } from "node:test";
import { chartFigure } from "../../assets/player/model/chart-figure.js";
import { dartsAt } from "../../assets/player/model/darts.js";
import { followed, queriesAt } from "../../assets/player/model/earlier-runs.js";
import { everyStep, RUNS, windowsOf } from "./runs.js";

test("a window's darts at its end are those that Python opens the next one with", () => {
  let joins = 0;
  for (const recorded of RUNS.filter(({ payload }) => payload.run.closeup.skyline)) {
    const { named, closeup } = recorded.payload.run;
    const rule = { byVertex: named, afresh: closeup.skyline === "unit" };
    const windows = windowsOf(recorded);
    for (const [k, next] of windows.slice(1).entries()) {
      assert.deepEqual(dartsAt(windows[k], windows[k].last, rule).hits, new Map(next.darts));
      joins++;
    }
  }
  assert.ok(joins > 5);
});

test("the axis of queries puts each sample's end at the queries made by then", () => {
  for (const { run, step } of everyStep("bfs")) {
    if (step.type.kind === "scored") assert.equal(queriesAt(run.costs, step.sample), step.queries);
  }
});

test("the last three runs on one graph stay, each once, named by what differs", () => {
  const { payload } = RUNS.find(({ name }) => name.startsWith("components "));
  const described = (eps, subject = "one") => ({ subject, differs: { eps, seed: "1" } });
  let history;
  for (const eps of ["a", "b", "c", "b", "d", "e"]) {
    history = followed(history, payload, described(eps));
  }
  const view = { hidden: false, byQueries: false, history };
  const { curve, faint } = chartFigure(payload.run, payload.truth, view);
  const names = [curve, ...faint].flatMap(
    ({ name }) => /^(\w): \d+ queries$/.exec(name)?.[1] ?? [],
  );
  assert.deepEqual(names, ["e", "d", "b", "c"]);
  assert.deepEqual(followed(history, payload, described("f", "other")).earlier, []);
});
