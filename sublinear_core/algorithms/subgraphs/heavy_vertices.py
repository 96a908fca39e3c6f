"""Sharing a triangle among its corners, so that no vertex carries much of the count.

A vertex is heavy if its degree is above 2m/(εT)^(1/3), or if it is in more than T^(2/3)/ε^(1/3)
triangles. The shares of a triangle add up to 1 whichever corners are called heavy, so the tests
can be rough.
"""

import math
from typing import NamedTuple

from sublinear_core.algorithms.subgraphs.wedges import Corner, Found, Wedges
from sublinear_core.query_model.formulas import round_up
from sublinear_core.query_model.steps import Step

# Calibrated: see docs/reference/algorithms/calibration.md.
TEST_FACTOR = 1.0


class Lightness(NamedTuple):
    """The most that a light vertex has."""

    degree: float
    triangles: float

    @classmethod
    def for_guess(cls, guess: float, m: float, eps: float) -> "Lightness":
        return cls(2 * m / (eps * guess) ** (1 / 3), guess ** (2 / 3) / eps ** (1 / 3))


class Shares:
    """Once the tests have probed `allowance` edges, a corner still in doubt counts as light.

    A vertex in very many triangles is met early, so it is tested before that.
    """

    def __init__(self, wedges: Wedges, most: Lightness, allowance: int) -> None:
        self.wedges, self.trace = wedges, wedges.trace
        self.most, self.allowance = most, allowance
        self.tested: dict[Corner, bool] = {}

    def of_first_corner(self, found: Found) -> float:
        """The light corners share the triangle equally. If there is none, all three do."""
        if self.allowance > 0:  # For all three or none, so that no corner is favoured.
            for corner in filter(self._in_doubt, found.corners):
                self.tested[corner] = self.test(corner)
        light = [
            c for c in found.corners if c.degree <= self.most.degree and not self.tested.get(c)
        ]
        v, sharing = found.corners[0], light or found.corners
        share = (v in sharing) / len(sharing)
        if self.trace.on:
            step = ALL_HEAVY if not light else LIGHT_SHARE if share else NO_SHARE
            corners = [[c.id, c.degree, c not in light] for c in found.corners]
            values = {"corners": corners, "light": len(light), "share": share}
            self.trace.step(step, event="shared", v=v.id, **values, worth=found.worth)
        return share

    def _in_doubt(self, v: Corner) -> bool:
        enough_wedges = math.comb(v.degree, 2) > self.most.triangles
        return enough_wedges and v.degree <= self.most.degree and v not in self.tested

    def test(self, v: Corner) -> bool:
        """Whether v seems to be in too many triangles. One far over the limit should show some."""
        most_worth, limit = min(v.degree, self.wedges.root_m), self.most.triangles
        tries = round_up(TEST_FACTOR * v.degree * most_worth / limit)
        self.allowance -= tries
        if self.trace.on:
            self.trace.step(TESTING, event="testing", v=v.id, tries=tries, limit=limit)
        worth = sum(found.worth for _ in range(tries) for found in self.wedges.at(v))
        count = v.degree * worth / tries
        if self.trace.on:
            step = HEAVY if count > limit else LIGHT
            self.trace.step(step, event="tested", v=v.id, count=count, limit=limit)
        return count > limit


TESTING = Step(
    "told",
    "{v:name} is heavy if it is in over {limit} triangles. Its degree does not settle that, so "
    "probe {tries} of its edges.",
)
HEAVY = Step(
    "told",
    "That puts {v:name} in about {count} triangles, over {limit}: it is heavy.",
    label="heavy vertex",
)
LIGHT = Step("told", "That puts {v:name} in about {count} triangles, within {limit}: it is light.")
LIGHT_SHARE = Step(
    "told",
    "A corner is heavy if it has very many edges or triangles. This triangle has "
    "{light:light corner|light corners} to share it, so {v:name} gets {share}.",
)
NO_SHARE = Step(
    "told",
    "{v:name} is heavy: it has very many edges or triangles. It gets no share, and leaves this "
    "triangle to its {light:light corner|light corners}.",
)
ALL_HEAVY = Step(
    "told", "All three corners are heavy, so they share equally: {v:name} gets {share}."
)
TEST_STEPS = (TESTING, HEAVY, LIGHT)
SHARE_STEPS = (LIGHT_SHARE, NO_SHARE, ALL_HEAVY)
