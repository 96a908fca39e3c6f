import assert from "node:assert/strict";
import test from "node:test";
import * as draw from "../../assets/editor/drawing.js";

const three = [100, 200, 300].reduce((d, x) => draw.withVertex(d, { x, y: 110 }), draw.BLANK);
const line = draw.withWeight(draw.withEdge(draw.withEdge(three, 0, 1), 1, 2), 1, 2.5);

test("deleting a vertex renumbers the edges that are left, and frees its name", () => {
  const { edges, weights, names } = draw.asValues(
    draw.withVertex(draw.withoutVertex(line, 0), { x: 0, y: 0 }),
  );
  assert.deepEqual([edges, weights, names], [[0, 1], [2.5], ["B", "C", "A"]]);
});

test("a loop or a second edge changes nothing", () => {
  assert.equal(draw.withEdge(line, 1, 1), line);
  assert.equal(draw.withEdge(line, 1, 0), line);
});

test("a drawing comes back as it was, and another graph is fitted to the area", () => {
  const values = draw.asValues(line);
  assert.deepEqual(draw.asValues(draw.fromValues(values, true)), values);
  const { vertices } = draw.fromValues({ ...values, xy: [-50, 9, 0, -9, 900, 0] }, false);
  assert.ok(vertices.every(({ x, y }) => x > 0 && x < 1000 && y > 0 && y < draw.AREA.height));
});

test("an edit after an undo drops what could be redone", () => {
  const history = new draw.History();
  history.push(three);
  history.push(line);
  history.move(-1);
  assert.deepEqual([history.now, history.can(1)], [three, true]);
  history.push(draw.withoutVertex(three, 0));
  assert.deepEqual([history.now.vertices.length, history.can(1)], [2, false]);
});
