"""Every algorithm with each combination of its settings, and a graph that suits them all."""

import itertools

import pytest

from sublinear_core.algorithms import ALGORITHMS
from sublinear_core.common.parameters import Choice, Real, Switch
from tests.support import ON_GRAPHS


def variants(algorithm):
    """Every combination of an algorithm's choices and switches, and each optional number set."""
    values = {p.id: list(p.choices) for p in algorithm.parameters if isinstance(p, Choice)}
    values |= {p.id: [True, False] for p in algorithm.parameters if isinstance(p, Switch)}
    combinations = [dict(zip(values, x, strict=True)) for x in itertools.product(*values.values())]
    optional = [p.id for p in algorithm.parameters if isinstance(p, Real) and p.default is None]
    return combinations + [{key: 0.6} for key in optional]


VARIANTS = [(a.id, options) for a in ALGORITHMS.values() for options in variants(a)]
every_variant = pytest.mark.parametrize(("algorithm", "options"), VARIANTS, ids=str)
every_graph_variant = pytest.mark.parametrize(
    ("algorithm", "options"), [each for each in VARIANTS if each[0] in ON_GRAPHS], ids=str
)
WEIGHTED = "grid:n=100,removed=0.3,weights=3"
