/** @import { Step } from "./trace-window.js" */

/**
 * @typedef {object} Call A node of the recursion tree. The root is the sample, and has no edge.
 * @property {{a: number, b: number, c?: number, rank: number} | null} edge With `c`, a triangle.
 * @property {"waiting" | "open" | "in" | "out" | "skipped"} status
 * @property {boolean} remembered
 * @property {Call[]} children
 * @property {number} made How many of its children have been called.
 * @property {number} unnamed Edges that it may ask about beyond those in `children`.
 */

/**
 * @param {Step[]} history
 * @returns {{root: Call, stack: Call[], focus: Call, count: number}} `stack` starts at the root.
 */
export function callsOf(history) {
  const root = call(null, "open");
  const stack = [root];
  let focus = root;
  let count = 0;
  for (const { type, values } of history) {
    const top = stack.at(-1) ?? root;
    focus = top;
    if (type.kind === "listed") {
      /** @type {number[][]} */
      const edges = values.edges;
      top.children = edges.map(([rank, a, b, c]) => call({ a, b, c, rank }, "waiting"));
      top.unnamed = values.count - edges.length;
    } else if (type.kind === "called" || type.kind === "remembered") {
      focus = call({ a: values.a, b: values.b, c: values.c, rank: values.rank }, "open");
      if (top.made >= top.children.length && top.unnamed) top.unnamed -= 1;
      top.children[top.made++] = focus;
      count += 1;
      focus.remembered = type.kind === "remembered";
      if (focus.remembered) settle(focus, values.answer);
      else stack.push(focus);
    } else if (type.kind === "returned") {
      settle(top, values.answer);
      stack.pop();
    } else if (type.kind === "scored") {
      root.status = values.score ? "in" : "out";
      if (stack.length === 1) settle(root, values.score); // Otherwise it was abridged.
      stack.length = 0;
      focus = root;
    }
  }
  return { root, stack, focus, count };
}

/**
 * Every node of a tree, parents first, without recursion: a tree may be thousands deep.
 * @param {Call} root
 */
export function everyCall(root) {
  const all = [root];
  for (const node of all) for (const child of node.children) all.push(child);
  return all;
}

/**
 * @param {Call["edge"]} edge
 * @param {Call["status"]} status
 * @returns {Call}
 */
function call(edge, status) {
  return { edge, status, remembered: false, children: [], made: 0, unnamed: 0 };
}

/**
 * @param {Call} node
 * @param {boolean} answer
 */
function settle(node, answer) {
  node.status = answer ? "in" : "out";
  for (const child of node.children.slice(node.made)) child.status = "skipped";
}
