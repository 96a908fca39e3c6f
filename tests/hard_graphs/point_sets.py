"""Point sets that are hard for the two trees through points, and a search for harder ones."""

import random
from statistics import fmean

import numpy as np

import sublinear_core as sl


def _square(side):
    return np.indices((side, side)).reshape(2, -1).T.astype(float)


def _scattered(n, dimensions=2):
    return np.random.default_rng(0).random((n, dimensions))


def beads(count, size, width, *, turn=0.0, line=False, rigid=False):
    """Groups 1 apart, on a lattice or a line. Each is `size` points over this `width`."""
    centres = _square(round(count**0.5)) if not line else np.arange(count)[:, None] * [1.0, 0.0]
    inside = np.linspace(0, 1, size)[:, None] * [1, 0] if rigid else _scattered(size)
    points = (centres[:, None] + width * inside).reshape(-1, 2)
    return points @ np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])


def _spiral(n):
    turn = np.sqrt(np.arange(n)) * 2
    return turn[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])


_BUILDERS = {
    "two points": lambda: [(0, 0), (3, 4)],
    "three in line": lambda: [(0, 0), (1, 1), (9, 9)],
    "two heaps of repeats": lambda: [(0, 0), (1, 2)] * 50,
    "uniform": lambda: _scattered(600),
    "one far outlier": lambda: np.vstack([_scattered(200), [(500, 0)]]),
    "slanted line": lambda: np.arange(200)[:, None] * [0.6, 0.8],
    "halving gaps": lambda: 0.5 ** np.arange(40)[:, None] * [1, 0],
    "circle": lambda: np.exp(2j * np.pi * np.arange(200) / 200).view(float).reshape(-1, 2),
    "spiral": lambda: _spiral(400),
    "tight clusters": lambda: beads(16, 25, 1e-4),
    "close pairs": lambda: beads(196, 2, 0.05),
    "long dashes": lambda: beads(6, 40, 0.8, line=True, rigid=True),
    "lattice": lambda: _square(20),
}
_SPECS = ["points-dust:n=256", "points-dashes:n=200"]
LARGE = ["points-dust:n=65536", "points-clusters:n=20000", "example:minnesota-junctions"]
NAMES = [*_BUILDERS, *_SPECS]


def hard_points(name):
    return sl.from_points(_BUILDERS[name]()) if name in _BUILDERS else sl.generate(name)


def ratios(algorithm, points, eps, seeds):
    """Each seed's estimate, over the truth."""
    runs = (sl.run(algorithm, points, eps=eps, seed=seed) for seed in seeds)
    return [run.estimate / points.tree_weight for run in runs]


def search(algorithm, eps, seed, draws, climbs, runs=8):
    """The shape of `beads` whose estimates err the most: random ones, then changes to the worst."""
    rng = random.Random(seed)

    def drawn():
        return {
            "count": rng.choice([2, 4, 9, 16, 25]),
            "size": rng.choice([1, 2, 4, 8, 16]),
            "width": rng.choice([1e-3, 0.05, 0.2, 0.4, 0.6, 0.8]),
            "turn": rng.choice([0, 0.3, 0.785]),
            "line": rng.random() < 0.5,
            "rigid": rng.random() < 0.5,
        }

    def error(shape):
        points = sl.from_points(beads(**shape))
        found = ratios(algorithm, points, eps, range(runs)) if points.tree_weight else [1]
        return fmean(abs(ratio - 1) for ratio in found)

    worst = max(((error(shape), shape) for shape in (drawn() for _ in range(draws))), key=_first)
    for _ in range(climbs):
        shape = worst[1] | dict(rng.sample(sorted(drawn().items()), 2))
        worst = max(worst, (error(shape), shape), key=_first)
    return worst[1]


def _first(pair):
    return pair[0]
