"""Settings to draw from, as exact fractions so that rounding up is exact."""

from fractions import Fraction
from random import Random


def one_of(rng: Random, values: str) -> Fraction:
    return Fraction(rng.choice(values.split()))


def accuracy(rng: Random) -> Fraction:
    return one_of(rng, "0.02 0.03 0.04 0.05 0.06 0.08 0.1 0.12 0.15 0.2 0.25 0.3")


def risk(rng: Random) -> Fraction:
    return one_of(rng, "0.001 0.005 0.01 0.02 0.05 0.1 0.2")
