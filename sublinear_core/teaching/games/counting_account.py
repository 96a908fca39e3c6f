"""What a player's own samples implied, and where a guess went astray.

The error is split in three: from the guess to what the samples implied, from there to what they
would have implied had every search been finished, and from there to the truth.
"""

import math
from collections import Counter
from statistics import fmean

from sublinear_core.common import wording
from sublinear_core.teaching.games.counting import CountingGame


class Account:
    """Of a game with at least one sample."""

    def __init__(self, game: CountingGame, guess: int) -> None:
        self.game, self.guess, self.searches = game, guess, game.searches()
        self.implied = round(game.N * fmean(1 / search.least for search in self.searches))
        self.if_finished = round(game.N * fmean(1 / search.size for search in self.searches))

    def working(self) -> str:
        ordered = sorted(self.searches, key=lambda search: (not search.finished, search.least))
        scores = Counter(search.score for search in ordered)
        listed = wording.listed(f"{score} ({_times(k)})" for score, k in scores.items())
        unfinished = " A “≤” marks a search that you left unfinished." * ("≤" in listed)
        return (
            f"A sample scores 1/(size of its component). Yours scored {listed}. The mean score "
            f"times {self.game.N} is {'at most ' * bool(unfinished)}**{self.implied}**.{unfinished}"
        )

    def faults(self) -> list[str]:
        """Why a guess lost: what pushed it farthest the wrong way, and any other large push."""
        game = self.game
        way = math.copysign(1, self.guess - game.truth)
        pushes = {
            self._reckoning(): way * (self.guess - self.implied),
            self._unfinished(): way * (self.implied - self.if_finished),
            self._luck(): way * (self.if_finished - game.truth),
        }
        first, *others = sorted(pushes, key=pushes.__getitem__, reverse=True)
        return [first, *(fault for fault in others if pushes[fault] > game.TOLERANCE / 2)]

    def _reckoning(self) -> str:
        game, guess = self.game, self.guess
        gap = _gap(guess, self.implied)
        text = f"**The reckoning.** Your guess was {gap} what your own samples implied"
        text += ", which would have won." if game.wins(self.implied) else "."
        by_mean_size = game.N / fmean(search.least for search in self.searches)
        if guess <= len(self.searches):
            return f"{text} The components that you met stand for all those that you did not."
        if abs(guess - by_mean_size) <= 0.1 * by_mean_size and guess < self.implied:
            return (
                f"{text} Did you divide {game.N} by the mean size? That comes out too low, since "
                "a random vertex lands in a large component more often than in a small one."
            )
        return text

    def _unfinished(self) -> str:
        worst = max(self.searches, key=lambda search: 1 / search.least - 1 / search.size)
        return (
            f"**Stopping too soon.** Unfinished searches added {self.implied - self.if_finished}. "
            f"One scored 1/{worst.least} in a component of {worst.size}. Cutting off is safe only "
            "once the score is small."
        )

    def _luck(self) -> str:
        game, taken = self.game, len(self.searches)
        spread = game.N * float((1 / game.sizes).std()) / math.sqrt(taken)
        text = (
            "**The luck of the sample.** With every search finished it would give "
            f"{self.if_finished}, which is {_gap(self.if_finished, game.truth)} the truth. On this "
            f"graph, estimates from a sample of {taken} have a standard deviation of {spread:.0f}. "
            "Four times as many samples would halve that."
        )
        if game.left >= game.BUDGET / 6:
            return f"{text} You left {game.left} queries unspent."
        if (longest := max(search.least for search in self.searches)) > game.CAP:
            return (
                f"{text} You followed one component to {longest} vertices. Cutting off at "
                f"{game.CAP} changes a score little, and pays for more samples."
            )
        return text


def _times(k: int) -> str:
    return {1: "once", 2: "twice"}.get(k, f"{k} times")


def _gap(value: int, other: int) -> str:
    return f"{abs(value - other)} {'above' if value > other else 'below'}"
