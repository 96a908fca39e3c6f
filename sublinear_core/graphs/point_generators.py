"""The families of point sets."""

import math

import numpy as np

from sublinear_core.common import limits
from sublinear_core.common.errors import LimitError
from sublinear_core.common.randomness import keyed_uniform
from sublinear_core.graphs.points import ProductPoints, StoredPoints
from sublinear_core.graphs.stored import Floats

_SIDE = 1000
_SALT = 2**61  # So that the points have nothing to do with a run of the same seed.


def _ids(n: int) -> "np.typing.NDArray[np.uint64]":
    if n > limits.GENERATED_POINTS:
        raise LimitError(
            f"This family is held in memory, up to {limits.GENERATED_POINTS:,} points. The lattice "
            "and Cantor dust go further."
        )
    return np.arange(n, dtype=np.uint64)


def _scattered(n: int, seed: int, stream: int) -> Floats:
    return np.column_stack([keyed_uniform(_SALT + seed, 2 * stream + k, _ids(n)) for k in (0, 1)])


def uniform(n: int, seed: int) -> StoredPoints:
    return StoredPoints(_SIDE * _scattered(n, seed, 0))


def clusters(n: int, size: int, spread: float, seed: int) -> StoredPoints:
    radius, turn = _scattered(n, seed, 1).T
    centres = _SIDE * _scattered(-(-n // size), seed, 0)[np.arange(n) // size]
    around = np.column_stack([np.cos(2 * np.pi * turn), np.sin(2 * np.pi * turn)])
    return StoredPoints(centres + spread * np.sqrt(radius)[:, None] * around)


def dashes(n: int, size: int) -> StoredPoints:
    """Points are 1 apart within a dash, and the gap after it is as long as the dash."""
    ids = _ids(n).astype(np.float64)
    return StoredPoints(np.column_stack([ids + ids // size * (size - 1), np.zeros(n)]))


def lattice(n: int) -> ProductPoints:
    return ProductPoints(n, np.arange(math.isqrt(n - 1) + 1, dtype=np.float64))


def dust(n: int) -> ProductPoints:
    """Each coordinate has only the digits 0 and 1 in base 3."""
    ids = np.arange(math.isqrt(n - 1) + 1)
    axis = np.zeros(len(ids))
    for digit in range(len(ids).bit_length()):
        axis += (ids >> digit & 1) * 3.0**digit
    return ProductPoints(n, axis)
