"""Figures as people read them. assets/player/text.js rounds the same way."""

from sublinear_core.truth.model import Quantity


def number(x: float) -> str:
    """Three significant digits, but every digit of a whole part that is under a billion.

    >>> number(1234.56), number(12.345), number(0.125), number(7), number(294_813_041_365)
    ('1,235', '12.3', '0.125', '7', '294.8 billion')
    """
    for size, word in ((1e12, "trillion"), (1e9, "billion")):
        if size <= abs(x) < 1e15:
            return f"{x / size:.4g} {word}"
    return f"{x:,.0f}" if abs(x) >= 100 else f"{x:.3g}"


def bounds(quantity: Quantity) -> str:
    if quantity.exact:
        return number(quantity.low)
    return f"between {number(quantity.low)} and {number(quantity.high)}"


BASES = {
    "proved": "The sample size comes from the proof, so this run is guaranteed as stated.",
    "calibrated": "The sample size was set by measurement, so this is expected but not proved.",
    "custom": "You set the sample size or the cap, so this run has no guarantee.",
}
