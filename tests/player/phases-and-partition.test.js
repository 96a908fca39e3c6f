import assert from "node:assert/strict";
import { test } from "node:test";
import { isCut, partitionAt } from "../../assets/player/model/partition.js";
import { phasesOf } from "../../assets/player/model/phases.js";
import { stateAt } from "../../assets/player/model/state.js";
import { everyStep } from "./runs.js";

const whole = (history) => history.every(({ type }) => type.kind !== "abridged");

test("a phase asks only itself or earlier ones, and a sample scores if it has a mate", () => {
  const depths = new Set();
  for (const { trace, step } of everyStep("augment")) {
    const { history, root } = stateAt(trace, step.number);
    const { stack, mates } = phasesOf(history);
    assert.ok(stack.every(({ phase }, k) => !k || phase <= stack[k - 1].phase));
    depths.add(new Set(stack.map(({ phase }) => phase)).size);
    if (step.type.kind !== "scored" || !whole(history)) continue;
    assert.deepEqual(stack, []);
    assert.equal(mates.get(root).mate !== null, step.values.score === 1);
  }
  assert.ok(depths.has(2));
});

test("a flip gives every vertex of its path a new mate, which older news does not undo", () => {
  const path = { v: 1, w: 4, path: [1, 2, 3, 4], phase: 2 };
  const history = [
    { type: { kind: "called" }, values: path },
    { type: { kind: "returned" }, values: { ...path, answer: true } },
    { type: { kind: "remembered" }, values: { v: 2, w: 3, phase: 1 } },
  ];
  const mates = (count) =>
    path.path.map((v) => phasesOf(history.slice(0, count)).mates.get(v).mate);
  assert.deepEqual(mates(1), [null, 3, 2, null]);
  assert.deepEqual(mates(2), [2, 1, 4, 3]);
  assert.deepEqual(mates(3), [2, 1, 4, 3]);
});

test("ranks fall along the open turns, and a piece is what its search found", () => {
  let carved = 0;
  for (const { trace, step } of everyStep("partition")) {
    const { history } = stateAt(trace, step.number);
    const { stack, parts, part } = partitionAt(history);
    assert.ok(stack.every(({ rank }, k) => !k || rank < stack[k - 1].rank));
    const members = [...parts.values()].flatMap(({ vertices }) => vertices);
    assert.equal(new Set(members).size, members.length);
    if (step.type.kind !== "returned" || step.values.w !== undefined) continue;
    carved += 1;
    const search = partitionAt(history.slice(0, -1)).stack.at(-1);
    assert.deepEqual(part.vertices, search.vertices);
    assert.equal(part.edges.filter((edge) => isCut(part, edge)).length, step.values.cut);
  }
  assert.ok(carved > 20);
});

test("a sample's part is its host's piece and the scraps that were said to join it", () => {
  let joined = 0;
  for (const { trace, step } of everyStep("partition")) {
    const { history } = stateAt(trace, step.number);
    if (!step.values.part || step.values.u === undefined || !whole(history)) continue;
    const before = partitionAt(history.slice(0, -1));
    const host = before.parts.get(step.values.v);
    if (!host) continue; // An earlier sample found this part.
    const scraps = history.filter(({ values }) => values.host === step.values.v);
    const members = [...host.vertices, ...scraps.flatMap(({ values }) => values.part)];
    const after = partitionAt(history);
    assert.deepEqual([before.whole, after.whole], [false, true]);
    assert.deepEqual(new Set(after.part.vertices), new Set(members));
    joined += scraps.length;
  }
  assert.ok(joined > 0);
});
