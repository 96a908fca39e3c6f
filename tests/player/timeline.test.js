import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as idle } from "node:timers/promises";
import {
  nextSample,
  nextUnit,
  previousSample,
  previousUnit,
} from "../../assets/player/model/moves.js";
import { Timeline } from "../../assets/player/model/timeline.js";
import { RUNS, windowsOf } from "./runs.js";

const { payload, answers } = RUNS.find(
  ({ name, payload }) => name.startsWith("matching") && payload.run.windows.length > 4,
);

function open(answer = (request) => answers[request]) {
  const asked = [];
  const ask = async (request) => asked.push(request) && answer(request);
  return { asked, timeline: new Timeline(payload, ask, () => {}) };
}

test("samples can be walked both ways across windows", async () => {
  const { timeline } = open();
  const walk = async (move) => {
    timeline.go(move(timeline.main.trace, timeline.main.step));
    await idle();
    const { sample, type } = timeline.main.trace.at(timeline.main.step);
    return type.kind === "sampled" ? sample : type.kind;
  };
  const path = [];
  for (let k = 0; k < 9; k++) path.push(await walk(nextSample));
  for (let k = 0; k < 9; k++) path.push(await walk(previousSample));
  assert.equal(path.join(" "), "1 2 3 4 5 6 7 8 finished 8 7 6 5 4 3 2 1 started");
});

test("a drag fetches the first window that it crosses and the last, and ends there", async () => {
  const { timeline, asked } = open();
  const { windows } = payload.run;
  for (const [step] of windows) timeline.go({ step });
  assert.equal(timeline.waiting, true);
  await idle();
  assert.deepEqual(asked, ["window/1", `window/${windows.length - 1}`]);
  assert.equal(timeline.main.step, windows.at(-1)[0]);
});

test("presses made while waiting add up", async () => {
  const { timeline } = open();
  const edge = payload.run.windows[1][0];
  timeline.go({ step: edge - 1 });
  for (let k = 0; k < 3; k++) timeline.advance(1);
  await idle();
  assert.equal(timeline.main.step, edge + 2);
});

test("a detour leaves the run where it was", async () => {
  const { timeline } = open();
  timeline.go({ step: 5 });
  timeline.tryVertex(2);
  await idle();
  timeline.go({ step: 0 });
  assert.equal(timeline.position.trace.at(timeline.position.step).values.u, 2);
  timeline.backToRun();
  assert.equal(timeline.position.step, 5);
});

test("a failed request is reported, and the steps in hand still work", async () => {
  const { timeline } = open(() => Promise.reject(new Error("No answer.")));
  timeline.go({ step: Infinity });
  await idle();
  assert.deepEqual(
    [timeline.error, timeline.waiting, timeline.main.step],
    ["No answer.", false, 0],
  );
  timeline.advance(1);
  assert.deepEqual([timeline.error, timeline.main.step], ["", 1]);
});

test("skipping by unit finds the next and the previous one, in whichever window", () => {
  let crossings = 0;
  for (const recorded of RUNS) {
    const windows = windowsOf(recorded);
    const all = windows.flatMap((trace) => trace.units);
    const { units, unit } = recorded.payload.run;
    assert.ok(unit || !all.length, recorded.name);
    for (const trace of windows) {
      for (const { number } of trace.steps) {
        const next = all.find((step) => step > number) ?? Infinity;
        assert.equal(nextUnit(trace, number, units).step, next);
        assert.equal(
          previousUnit(trace, number, units).step,
          all.findLast((step) => step < number) ?? 0,
        );
        crossings += next > trace.last && next < Infinity;
      }
    }
  }
  assert.ok(crossings > 100);
});
