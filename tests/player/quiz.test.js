import assert from "node:assert/strict";
import test from "node:test";
import { isOpen, Quiz } from "../../assets/player/model/quiz.js";
import { framed, stateAt } from "../../assets/player/model/state.js";
import { fill } from "../../assets/player/model/text.js";
import { RUNS, windowsOf } from "./runs.js";

test("every prompt can be filled in, and the camera holds nothing that has not happened", () => {
  let asked = 0;
  for (const recorded of RUNS) {
    const { run } = recorded.payload;
    for (const trace of windowsOf(recorded)) {
      for (const [at, settled, prompt] of trace.questions) {
        const step = trace.at(at);
        fill(run.prompts[prompt].text, { ...run.constants, ...step.values }, String);
        assert.equal(trace.at(settled).sample, step.sample);
        const known = stateAt(trace, at).vertices;
        assert.ok((framed(trace, at, true)?.vertices ?? []).every((v) => known.has(v)));
        asked += 1;
      }
    }
  }
  assert.ok(asked > 100);
});

test("play stops at an open question, and only a first answer scores", () => {
  const trace = { last: 50, questions: [5, 9].map((at) => [at, at + 2, 0, ["a", "b"], 1]) };
  const quiz = new Quiz();
  assert.deepEqual([quiz.limit(trace, 0, 20), quiz.at(trace, 5)], [20, null]);
  quiz.on = true;
  assert.equal(quiz.limit(trace, 0, 20), 5);
  quiz.answer(quiz.at(trace, 5), 4);
  assert.ok(isOpen(quiz.at(trace, 5)));
  quiz.answer(quiz.at(trace, 5), 0);
  quiz.answer(quiz.at(trace, 5), 1);
  assert.equal(quiz.limit(trace, 5, 20), 9);
  quiz.answer(quiz.at(trace, 9), null);
  assert.deepEqual(quiz.score, { right: 0, asked: 1 });
});
