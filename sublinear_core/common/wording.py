"""Figures as people read them. assets/player/model/text.js rounds the same way."""

import math
from collections.abc import Iterable

import numpy as np

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(x: float) -> str:
    """Three significant digits, but every digit of a whole part that is under a billion.

    >>> number(1234.56), number(12.345), number(0.125), number(7), number(294_813_041_365)
    ('1,235', '12.3', '0.125', '7', '294.8 billion')
    >>> number(10**24 / 25)
    '4×10²²'
    """
    if 1e15 <= abs(x) < math.inf:
        digits, power = f"{x:.3e}".split("e+")
        return f"{float(digits):g}×10{raised(power)}"
    for size, word in ((1e12, "trillion"), (1e9, "billion")):
        if 0.99995 * size <= abs(x) < 1e15 and abs(x) >= 1e9:
            return f"{x / size:.4g} {word}"
    return f"{x:,.0f}" if abs(x) >= 100 else f"{x:.3g}"


BASES = {
    "proved": "The sample size comes from a proof, so this holds whenever the graph meets the "
    "method's assumptions. If it breaks one, a note above the graph says so.",
    "calibrated": "A constant was set by measurement, so this is expected but not proved.",
    "custom": "You set the sample size or the cap, so this run has no guarantee. What follows "
    "is the aim for the usual ones.",
    "unproved": "No sample size short of about n gives this method a guarantee.",
    "own": "It is your own code, so one run proves nothing. `sublinear check` tries it on many.",
}


def percent(share: float) -> str:
    """
    >>> percent(0.5), percent(2 / 3), percent(0.00001234), percent(0.99996), percent(1)
    ('50%', '66.7%', '0.0012%', '99.996%', '100%')
    """
    digits = 2 if share < 0.0995 else 3
    if 0.9995 <= share < 1:  # Nearly certain must not read as certain.
        digits = min(12, 2 - math.floor(math.log10(100 - 100 * share)))
    return np.format_float_positional(100 * share, digits, fractional=False, trim="-") + "%"


def slope(x: float) -> str:
    return f"{x:z.2f}".replace("-", "−")


def listed(items: Iterable[str]) -> str:
    """
    >>> listed("abc"), listed("a")
    ('a, b and c', 'a')
    """
    *most, last = items
    return f"{', '.join(most)} and {last}" if most else last


def raised(power: int | str) -> str:
    """
    >>> "n" + raised(12)
    'n¹²'
    """
    return str(power).translate(_RAISED)
