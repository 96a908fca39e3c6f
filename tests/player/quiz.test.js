import assert from "node:assert/strict";
import test from "node:test";
import { isTyped, Quiz } from "../../assets/player/model/quiz.js";
import { framed, stateAt } from "../../assets/player/model/state.js";
import { Timeline } from "../../assets/player/model/timeline.js";
import { isNumber, readingsOf } from "../../assets/player/model/typed-number.js";
import { Predict } from "../../assets/player/predict.js";
import { RUNS, windowsOf } from "./runs.js";

const KINDS = [
  { name: "next", needs: 2, closing: false },
  { name: "stop", needs: 1, closing: false },
  { name: "final", needs: 1, closing: true },
];

function started(...asked) {
  const questions = asked.map(([kind, ...foilFor], at) => ({ at, kind, foilFor, right: [1] }));
  return [Object.assign(new Quiz(KINDS), { on: true }), { last: 50, questions }];
}

/** Gives these replies in turn, and returns the steps at which it was asked. */
function play(quiz, trace, ...replies) {
  return replies.map((reply) => quiz.answer(quiz.next(trace, 0), reply).question.at);
}

test("a question names only what is drawn, and the camera holds nothing that has not happened", () => {
  let asked = 0;
  for (const trace of RUNS.flatMap(windowsOf)) {
    for (const { at, targets, labels, given, why } of trace.questions) {
      const spoken = [...`${given}${why}`.matchAll(/\{(\d+)\}/g)].map(([, v]) => Number(v));
      const drawn = [...targets, ...labels.map(([target]) => target)].flat();
      assert.ok([...spoken, ...drawn].every((v) => trace.points.has(v)));
      const known = stateAt(trace, at).vertices;
      assert.ok((framed(trace, at, true)?.vertices ?? []).every((v) => known.has(v)));
      asked += 1;
    }
  }
  assert.ok(asked > 1000);
});

test("going on from question to question reaches the closing one, in any window", async () => {
  for (const { name, payload, answers } of RUNS) {
    const ask = async (request) => answers[request];
    const timeline = new Timeline(payload, ask, () => predict.moved());
    const reports = [];
    const predict = new Predict(timeline, undefined, (detail) => reports.push(detail));
    predict.on = true;
    while (!predict.ended) {
      const { question } = predict.turn;
      if (question) predict.answer(isTyped(question) ? `${question.right[0]}` : question.right[0]);
      else predict.goOn();
      assert.notEqual(predict.turn.verdict?.right, false, name);
      while (timeline.waiting) await null;
    }
    const { kinds, algorithm, windows } = payload.run;
    const closing = kinds.at(-1).name;
    if (!answers[`window/${windows.length - 1}`].questions.some(({ kind }) => kind === closing)) {
      assert.match(name, /^(mst|stars|cliques|triangles|degree-ordered|moments)/); // Nothing was sampled.
      continue;
    }
    assert.deepEqual(reports.at(-1), {
      algorithm,
      mastered: [...predict.quiz.mastered],
      kinds: kinds.length,
    });
    assert.ok(reports.at(-1).mastered.includes(closing), name);
  }
});

test("a kind retires after right answers in a row, or after being shown as often", () => {
  const kinds = [...Array(6).fill(["next"]), ["final"]];
  let [quiz, trace] = started(...kinds);
  assert.deepEqual(play(quiz, trace, 1, 0, 1, 1, 1), [0, 1, 2, 3, 6]);
  assert.deepEqual([...quiz.mastered], ["next", "final"]);
  [quiz, trace] = started(...kinds);
  assert.deepEqual(play(quiz, trace, null, null, null), [0, 1, 6]);
  assert.equal(quiz.mastered.size, 0);
});

test("a retired kind is still asked a few times where it hides another's answer", () => {
  const foils = Array(5).fill(["next", "stop"]);
  const [quiz, trace] = started(["next"], ["next"], ["next"], ...foils, ["stop"]);
  assert.deepEqual(play(quiz, trace, 1, 1, 1, 0, 1), [0, 1, 3, 4, 5]);
  assert.deepEqual([...quiz.mastered], ["next"]);
  assert.equal(quiz.next(trace, 0).kind, "stop");
});

test("the next graph carries on with what is left, or begins again if nothing is", () => {
  const [quiz, trace] = started(["next"], ["next"], ["stop"], ["final"]);
  const first = () => Object.assign(new Quiz(KINDS, quiz), { on: true }).next(trace, 0).kind;
  play(quiz, trace, 1, 1);
  assert.equal(first(), "stop");
  play(quiz, trace, 1, 1);
  assert.equal(first(), "next");
});

test("playing stops at any open question, and a jump at the closing one", () => {
  const [quiz, trace] = started(["next"], ["next"], ["final"]);
  assert.deepEqual([quiz.limit(trace, 1, 20), quiz.barrier(trace, 0, 20)], [1, 2]);
  quiz.on = false;
  assert.deepEqual([quiz.limit(trace, 1, 20), quiz.barrier(trace, 0, 20)], [20, 20]);
});

test("a number may be typed in any usual way, and nothing is evaluated", () => {
  const taken = [
    [0.125, "1/8", "0.125", "0,125", " .125 ", "2 / 16", "0.13", "1.25e-1"],
    [1 / 3, "0.33", "0,333", "1/3"],
    [2902.4, "2,902", "2902", "2 902", "2902,4", "2,902.4"],
    [-1.5, "−1,5", "-3/2", "-1,500"],
    [0, "0", "0/4"],
  ];
  for (const [x, ...texts] of taken) for (const text of texts) assert.ok(isNumber(text, x), text);
  const wrong = [
    ["0.1", 0.125],
    ["125", 0.125],
    ["0.3", 1 / 3],
    ["1/7", 0.125],
    ["2", 2.4],
    ["0.001", 0],
  ];
  for (const [text, x] of wrong) assert.ok(!isNumber(text, x), text);
  for (const text of [
    "",
    "1+1",
    "2*3",
    "1/0",
    "1/2/3",
    "1 1/2",
    "0x10",
    "Infinity",
    "alert(1)",
    "/",
  ]) {
    assert.deepEqual(readingsOf(text), [], text);
  }
});

test("a question says when mastered ones were skipped, unless they are all to be asked", () => {
  const [quiz, trace] = started(["next"], ["next"], ["next"], ["final"]);
  play(quiz, trace, 1, 1);
  assert.equal(quiz.followsSkipped(trace, quiz.next(trace, 0)), true);
  quiz.thorough = true;
  assert.equal(quiz.next(trace, 0).at, 2);
  assert.equal(quiz.followsSkipped(trace, quiz.next(trace, 0)), false);
});
