import assert from "node:assert/strict";
import { test } from "node:test";
import { cellsPath, joinedIn, sortedBySide } from "../../assets/player/model/matrix.js";

test("a 4-cycle's matrix sorts from a chessboard into two blocks", () => {
  const joined = joinedIn(["", "1", "01", "101"]);
  assert.equal(cellsPath([0, 1, 2, 3], joined).match(/M/g)?.length, 8);
  const order = sortedBySide("ABAB", joined);
  assert.deepEqual(order, [0, 2, 1, 3]);
  assert.equal(cellsPath(order, joined), "M2 0h2v1H2zM2 1h2v1H2zM0 2h2v1H0zM0 3h2v1H0z");
});
