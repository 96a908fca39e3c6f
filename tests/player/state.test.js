import assert from "node:assert/strict";
import { test } from "node:test";
import { callsOf, everyCall } from "../../assets/player/model/calls.js";
import { overCall } from "../../assets/player/model/moves.js";
import { searchOf } from "../../assets/player/model/search.js";
import { framed, namedVertices, stateAt } from "../../assets/player/model/state.js";
import { everyStep, RUNS, windowsOf } from "./runs.js";

test("the state at a step is the same whichever way it is reached", () => {
  for (const recorded of RUNS) {
    const [forward, backward] = [windowsOf(recorded)[0], windowsOf(recorded)[0]];
    const states = forward.steps.map(({ number }) => stateAt(forward, number));
    for (const state of states.reverse()) {
      assert.deepEqual(stateAt(backward, state.step.number), state, recorded.name);
    }
  }
});

test("the last step agrees with Python's result", () => {
  for (const recorded of RUNS) {
    const { estimate, queries, sample, number } = windowsOf(recorded).at(-1).steps.at(-1);
    const { result, payload } = recorded;
    const expected = [result.estimate, result.queries, result.samples, payload.run.steps - 1];
    assert.deepEqual([estimate, queries, sample, number], expected, recorded.name);
  }
});

test("the vertices shown as seen are as many as Python counted", () => {
  for (const { run, trace, step } of everyStep()) {
    const known = (v) => trace.vertexSeen.get(v) <= step.number;
    assert.ok([...stateAt(trace, step.number).vertices].every(known));
    if (run.scene) assert.equal([...trace.vertexSeen.keys()].filter(known).length, step.seen);
  }
});

test("the camera holds every vertex that the step speaks of", () => {
  for (const { trace, step } of everyStep()) {
    const held = framed(trace, step.number)?.vertices ?? [];
    assert.ok(namedVertices(step).every((v) => held.includes(v) && trace.points.has(v)));
  }
});

test("a search ends with an empty queue, or exactly at its limit", () => {
  const outcomes = new Set();
  for (const { run, trace, step } of everyStep("bfs")) {
    const { found, taken, outcome } = searchOf(stateAt(trace, step.number).history);
    if (outcome !== step.type.kind) continue;
    outcomes.add(outcome);
    assert.equal(found.length, step.values.size);
    assert.equal(found.length, outcome === "exhausted" ? taken : run.closeup.limit);
  }
  assert.equal(outcomes.size, 2);
});

test("ranks fall down the tree, and an edge is in exactly when no child is", () => {
  const statuses = new Set();
  for (const { trace, step } of everyStep("recursion")) {
    const { root, stack } = callsOf(stateAt(trace, step.number).history);
    if (step.type.kind === "called") assert.equal(stack.at(-1).edge.rank, step.values.rank);
    for (const { edge, children, status } of everyCall(root).slice(1)) {
      statuses.add(status);
      assert.ok(children.every((child) => child.edge.rank < edge.rank));
      const blocked = children.some((child) => child.status === "in");
      if (status === "in") assert.ok(!blocked);
      if (status === "out" && children.length) assert.ok(blocked);
    }
  }
  assert.equal(statuses.size, 5);
});

test("stepping over a call lands on its own return, and over a sample on its score", () => {
  let calls = 0;
  for (const { trace, step } of everyStep()) {
    const landing = trace.at(overCall(trace, step.number).step);
    if (step.type.kind === "sampled") {
      assert.deepEqual([landing.type.kind, landing.sample], ["scored", step.sample]);
    } else if (step.type.kind === "called" && landing.type.kind === "scored") {
      assert.equal(trace.at(landing.number - 1).type.kind, "abridged");
    } else if (step.type.kind === "called") {
      calls += 1;
      const { a, b } = landing.values;
      assert.deepEqual([landing.type.kind, a, b], ["returned", step.values.a, step.values.b]);
    }
  }
  assert.ok(calls > 100);
});
