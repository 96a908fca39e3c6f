"""Arithmetic for sample sizes, and numbers for LaTeX."""

import math


def round_up(x: float) -> int:
    """A count or a cap: at least 1, and not pushed up by floating-point error.

    >>> round_up(9 / 0.3**2), round_up(6.01), round_up(0.2)
    (100, 7, 1)
    """
    return max(1, math.ceil(x * (1 - 1e-14)))


def log(x: float) -> float:
    """A logarithm for bounds on cost, where it stands for a factor of at least 1."""
    return math.log2(max(x, 2))


def share_of(total: int, parts: int, k: int) -> int:
    """Part k, from 0, of a total that is split as evenly as can be.

    >>> [share_of(11, 3, k) for k in range(3)]
    [4, 4, 3]
    """
    return total // parts + (k < total % parts)


def tex(number: float) -> str:
    """A number for LaTeX, in which a bare comma would be followed by a space.

    >>> tex(12345.6), tex(0.25)
    ('12{,}346', '0.25')
    """
    text = f"{number:,.0f}" if number >= 1000 else f"{number:.4g}"
    mantissa, _, exponent = text.replace(",", "{,}").partition("e")
    return rf"{mantissa}\cdot 10^{{{int(exponent)}}}" if exponent else mantissa
