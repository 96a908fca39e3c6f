/** @import { Run, Values } from "../types.js" */
/** @import { LegendEntry } from "../graph/legend.js" */
/** @import { Marks } from "../graph/marks.js" */
/** @import { Frame } from "../player.js" */

import { areaCloseup } from "./area.js";
import { augmentCloseup } from "./augment.js";
import { bfsCloseup, thresholdCloseup } from "./bfs.js";
import { bucketsCloseup } from "./buckets.js";
import { cliqueCloseup } from "./clique.js";
import { coinsCloseup } from "./coins.js";
import { ringsCloseup } from "./distance-rings.js";
import { doublingCloseup } from "./doubling.js";
import { forestsCloseup } from "./forests.js";
import { halvingCloseup } from "./halving-search.js";
import { lazyRanksCloseup } from "./lazy-ranks.js";
import { matrixCloseup } from "./matrix.js";
import { partitionCloseup } from "./partition.js";
import { recursionCloseup } from "./recursion.js";
import { roundsCloseup } from "./rounds.js";
import { degreesCloseup, groupsCloseup, pollCloseup } from "./samples.js";
import { withSkyline } from "./skyline.js";
import { spanningTreeCloseup } from "./spanning-tree.js";
import { starsCloseup } from "./stars.js";
import { stubsCloseup } from "./stubs.js";
import { variablesCloseup } from "./variables.js";
import { wedgeCloseup } from "./wedge.js";

/**
 * @typedef {object} Closeup A picture of one algorithm's idea.
 * @property {LegendEntry[]} legend The marks that it puts on the graph.
 * @property {boolean} [lasting] Whether it still shows something once the run has ended.
 * @property {(frame: Frame) => {parts: Element[], marks: Marks}} draw Its panel, top to bottom.
 */

/** @type {Record<string, (options: Values) => Closeup>} By the `panel` that a plan names. */
const CLOSEUPS = {
  wedge: wedgeCloseup,
  stars: starsCloseup,
  clique: cliqueCloseup,
  forests: forestsCloseup,
  augment: augmentCloseup,
  "lazy-ranks": lazyRanksCloseup,
  partition: partitionCloseup,
  matrix: matrixCloseup,
  stubs: stubsCloseup,
  area: areaCloseup,
  bfs: bfsCloseup,
  buckets: bucketsCloseup,
  coins: coinsCloseup,
  degrees: degreesCloseup,
  doubling: doublingCloseup,
  groups: groupsCloseup,
  halving: halvingCloseup,
  "spanning-tree": spanningTreeCloseup,
  poll: pollCloseup,
  recursion: recursionCloseup,
  rings: ringsCloseup,
  rounds: roundsCloseup,
  threshold: thresholdCloseup,
  variables: variablesCloseup,
};

/**
 * @param {Run} run
 * @returns {Closeup}
 */
export function closeupOf(run) {
  const closeup = CLOSEUPS[run.closeup.panel](run.closeup);
  return run.closeup.skyline ? withSkyline(closeup, run) : closeup;
}
