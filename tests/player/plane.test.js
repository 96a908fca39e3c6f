import assert from "node:assert/strict";
import { test } from "node:test";
import { dartAt } from "../../assets/player/model/plane.js";
import { stateAt } from "../../assets/player/model/state.js";
import { everyStep } from "./runs.js";

test("each box that is drawn holds its count, and a point that is met lies in the last disc", () => {
  const checked = new Set();
  for (const { trace, step } of everyStep("area")) {
    const dart = dartAt(trace, stateAt(trace, step.number));
    if (!dart) continue;
    for (const { box, count } of [...dart.cells, ...(dart.square ? [dart.square] : [])]) {
      const inside = ({ x, y }) => box[0] <= x && x < box[2] && box[1] <= y && y < box[3];
      assert.equal([...trace.points.values()].filter(inside).length, count);
      checked.add("box");
    }
    if (dart.met === null) continue;
    const [from, to] = [dart.scanned.at(-1), dart.met].map(trace.pointOf);
    assert.ok(Math.hypot(from.x - to.x, from.y - to.y) <= dart.t);
    checked.add("disc");
  }
  assert.equal(checked.size, 2);
});
