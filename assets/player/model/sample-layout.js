// In a tangled graph, neighbours lie far apart and strangers on top of each other, and no zoom makes
// a sample legible. Its few vertices can be laid out alone instead.

/** @typedef {{x: number, y: number}} Point */

const ROUNDS = 70;

/**
 * Positions at about one unit to an edge, lying on their long side. Each vertex moves in turn to
 * where its distances from the others would put it (stress majorization).
 * @param {number[]} vertices The first is where the layout grows from.
 * @param {[number, number][]} edges
 * @returns {Point[]} In the order of `vertices`.
 */
export function untangle(vertices, edges) {
  const index = new Map(vertices.map((v, k) => [v, k]));
  /** @type {number[][]} */
  const lists = vertices.map(() => []);
  for (const [a, b] of edges) {
    const [i, j] = [index.get(a), index.get(b)];
    if (i === undefined || j === undefined || lists[i].includes(j)) continue;
    lists[i].push(j);
    lists[j].push(i);
  }
  // A hub needs longer edges, to have room round it for its neighbours.
  const hub = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const distances = lists.map((_, i) => distancesFrom(i, lists, Math.max(1, hub / 8)));
  const points = fanned(lists, distances[0]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, point] of points.entries()) {
      let [x, y, total] = [0, 0, 0];
      for (let j = 0; j < points.length; j++) {
        if (j === i) continue;
        const [other, wanted] = [points[j], distances[i][j]];
        const dx = point.x - other.x;
        const dy = point.y - other.y;
        const actual = Math.sqrt(dx * dx + dy * dy) || 1e-6;
        const weight = 1 / (wanted * wanted * Math.min(1, actual) ** 2);
        const goal = actual < 0.9 ? 1 : wanted;
        x += weight * (other.x + (dx * goal) / actual);
        y += weight * (other.y + (dy * goal) / actual);
        total += weight;
      }
      if (total) Object.assign(point, { x: x / total, y: y / total });
    }
  }
  return levelled(points);
}

/**
 * The least distance between two points, or Infinity.
 * @param {Point[]} points
 */
export function clearance(points) {
  let least = Infinity;
  for (const [k, p] of points.entries()) {
    for (let j = 0; j < k; j++)
      least = Math.min(least, (p.x - points[j].x) ** 2 + (p.y - points[j].y) ** 2);
  }
  return Math.sqrt(least);
}

/**
 * @param {number} source
 * @param {number[][]} lists
 * @param {number} hubLength The length of an edge at a vertex with many neighbours.
 */
function distancesFrom(source, lists, hubLength) {
  const length = (/** @type {number} */ v) => (lists[v].length > 8 ? hubLength : 1);
  const found = new Map([[source, 0]]);
  let farthest = 0;
  for (const [v, distance] of found) {
    farthest = Math.max(farthest, distance);
    for (const w of lists[v]) {
      if (!found.has(w)) found.set(w, distance + Math.max(length(v), length(w)));
    }
  }
  // Paths bend, so far vertices are drawn nearer than their distance, which keeps the picture round.
  return lists.map((_, v) => (found.get(v) ?? farthest + 1.5) ** 0.75);
}

/**
 * A start with few crossings: round a circle in depth-first order, at each one's distance.
 * @param {number[][]} lists
 * @param {number[]} distances From the first vertex.
 */
function fanned(lists, distances) {
  /** @type {Map<number, number>} */
  const turn = new Map();
  const visit = (/** @type {number} */ v) => {
    if (turn.has(v)) return;
    turn.set(v, turn.size);
    for (const w of lists[v]) if (distances[w] > distances[v]) visit(w);
  };
  for (const v of lists.keys()) visit(v);
  return distances.map((distance, v) => {
    const angle = (2 * Math.PI * (turn.get(v) ?? 0)) / lists.length;
    return { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
  });
}

/** @param {Point[]} points */
function levelled(points) {
  const mean = (/** @type {(p: Point) => number} */ f) =>
    points.reduce((sum, p) => sum + f(p), 0) / points.length;
  const [cx, cy] = [mean((p) => p.x), mean((p) => p.y)];
  const cross = mean((p) => 2 * (p.x - cx) * (p.y - cy));
  const angle =
    Math.atan2(
      cross,
      mean((p) => (p.x - cx) ** 2 - (p.y - cy) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}
