import assert from "node:assert/strict";
import { test } from "node:test";
import { axisEnd, intervalsOf, revealedBy } from "../../assets/player/model/lazy-ranks.js";
import { stateAt } from "../../assets/player/model/state.js";
import { everyStep } from "./runs.js";

function* pictures() {
  for (const { trace, step } of everyStep("lazy-ranks")) {
    yield { step, ...revealedBy(stateAt(trace, step.number).history) };
  }
}

test("the edge that is tried is the lowest left in its row, and lies below the mark", () => {
  const tried = [...pictures()].filter(({ step }) => step.type.kind === "called");
  assert.ok(tried.length);
  for (const { step, stack, lists, edges } of tried) {
    const { a, b, rank } = step.values;
    const left = [...edges.values()].filter((e) => [e.a, e.b].includes(a) && e.status !== "out");
    assert.equal(Math.min(...left.map((e) => e.rank)), rank);
    assert.ok(rank < lists.get(a).mark);
    assert.deepEqual([stack.at(-2).v, stack.at(-1)], [a, { v: b, limit: rank }]);
  }
});

test("a row's intervals end at its mark, on the axis, and a full row has read its list", () => {
  let full = 0;
  for (const { step, stack, lists } of pictures()) {
    for (const list of stack.flatMap(({ v }) => lists.get(v) ?? [])) {
      assert.equal(intervalsOf(list).at(-1)?.[1] ?? 0, list.mark);
      assert.ok(list.mark <= axisEnd(stack, lists));
      if (step.type.kind !== "scored" || list.mark < 1) continue;
      assert.equal(list.read, list.degree);
      full += 1;
    }
  }
  assert.ok(full);
});

test("intervals double from one that holds an edge or two", () => {
  const intervals = intervalsOf({ degree: 20, mark: 1 / 4, read: 0 });
  assert.deepEqual(intervals.flat(), [0, 1 / 16, 1 / 16, 1 / 8, 1 / 8, 1 / 4]);
});
