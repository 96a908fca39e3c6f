// What each key and button does.

/** @import { Actions } from "./keys.js" */
/** @import { Player } from "./player.js" */
import { nextSample, nextUnit, overCall, previousSample, previousUnit } from "./model/moves.js";
import { namedVertices } from "./model/state.js";
import { SPEEDS } from "./panels/controls.js";
import { FOCUSES } from "./panels/layout.js";

/**
 * @param {Player} player
 * @returns {Actions}
 */
export function actionsOf(player) {
  const { timeline, clock, predict } = player;
  /** @param {() => void} move */
  const byHand = (move) => () => {
    clock.stop();
    move();
  };
  /** @param {typeof nextUnit} target */
  const jump = (target) =>
    byHand(() => {
      const { position, detour, run } = timeline;
      timeline.go(target(position.trace, position.step, detour ? [] : run.units));
    });
  /** @param {() => void} change */
  const drawing = (change) => () => {
    change();
    player.draw();
  };
  const setSpeed = (/** @type {number} */ speed) => drawing(() => (clock.speed = speed))();
  const shift = (/** @type {number} */ by) =>
    setSpeed(SPEEDS[SPEEDS.indexOf(clock.speed) + by] ?? clock.speed);
  const atEnd = () => timeline.position.step === timeline.range.last;
  const reveal = drawing(() => (player.hidden = !player.hidden));
  const moment = (/** @type {number} */ step) =>
    byHand(() => {
      timeline.backToRun();
      timeline.go({ step });
    })();
  return {
    moment,
    nextMoment() {
      const next = timeline.run.moments.find(([step]) => step > timeline.main.step);
      if (!predict.on) moment(next?.[0] ?? Infinity);
    },
    enlarge() {
      const shown = FOCUSES.filter((name) => name !== "chart" || !predict.veiled);
      player.enlarge(shown[(shown.indexOf(player.large) + 1) % shown.length]);
    },
    axis: () => player.chart.toggleAxis(),
    // A clicker has only this key, so it also passes a question and, at the end, shows the truth.
    forward: byHand(() => {
      if (predict.forward()) return;
      if (atEnd() && player.hidden) reveal();
      else timeline.advance(1);
    }),
    back: byHand(() => timeline.advance(-1)),
    nextSample: jump(nextSample),
    previousSample: jump(previousSample),
    nextUnit: jump(nextUnit),
    previousUnit: jump(previousUnit),
    over: jump(overCall),
    first: jump(() => ({ step: 0 })),
    last: jump(() => ({ step: Infinity })),
    seek: (step) => jump(() => ({ step }))(),
    play: drawing(() => {
      if (clock.playing) return clock.stop();
      if (atEnd()) timeline.go({ step: 0 });
      clock.start();
    }),
    setSpeed,
    faster: () => shift(1),
    slower: () => shift(-1),
    view: () => player.graph.showWhole(!player.graph.whole),
    follow: () => player.graph.toggleFollow(),
    zoomOut: () => player.graph.zoomOut(),
    whatIf: byHand(() => {
      const { trace, step } = timeline.position;
      const [vertex] = namedVertices(trace.at(step));
      if (vertex !== undefined && !predict.on) timeline.tryVertex(vertex);
    }),
    predict() {
      clock.stop();
      predict.on = !predict.on;
      if (!predict.on && player.host.leave) return player.host.leave();
      player.refresh();
      if (predict.on) player.quizPanel.focus();
      else player.focus();
    },
    choose: (key) => predict.on && player.quizPanel.choose(key),
    lecture: () => player.setMode(player.mode === "lecture" ? "" : "lecture"),
    reveal,
    share: byHand(() => player.share.open(timeline.main.step, player.large)),
    leave: byHand(() => {
      if (!timeline.detour && player.mode === "lecture") player.setMode("");
      timeline.backToRun();
    }),
    // Where there is no fullscreen, as on an iPhone, the player fills the page instead.
    fullscreen() {
      const fill = () => player.setMode(player.mode === "embed" ? "" : "embed");
      if (document.fullscreenElement) document.exitFullscreen();
      else if (document.fullscreenEnabled) player.element.requestFullscreen().catch(() => {});
      else if (player.mode !== "lecture") fill();
    },
    help: () => (player.help.open ? player.help.close() : player.help.showModal()),
  };
}
