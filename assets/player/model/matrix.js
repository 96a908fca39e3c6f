// A sample's adjacency matrix, and the order that shows its two sides as two blocks.

/** @typedef {(j: number, k: number) => boolean} Joined */

/**
 * @param {string[]} rows Row k has a 0 or a 1 for each earlier sample.
 * @returns {Joined}
 */
export function joinedIn(rows) {
  return (j, k) => (j < k ? rows[k][j] : rows[j][k]) === "1";
}

/**
 * Side A and then side B. Within a side, rows that begin alike come together.
 * @param {string} sides A letter for each sample.
 * @param {Joined} joined
 */
export function sortedBySide(sides, joined) {
  const all = Array.from(sides, (_, k) => k);
  const keys = all.map((k) => sides[k] + all.map((j) => Number(joined(j, k))).join(""));
  return all.sort((j, k) => Number(keys[j] > keys[k]) - Number(keys[j] < keys[k]));
}

/**
 * The cells that pass a test, as an SVG path with one rectangle for each run in a row.
 * @param {number[]} order
 * @param {Joined} test
 */
export function cellsPath(order, test) {
  let path = "";
  for (const [y, j] of order.entries()) {
    for (let x = 0, from = 0; x <= order.length; x++) {
      if (x < order.length && test(j, order[x])) continue;
      if (x > from) path += `M${from} ${y}h${x - from}v1H${from}z`;
      from = x + 1;
    }
  }
  return path;
}
