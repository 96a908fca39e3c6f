"""Mathematics as plain text that reads as it is, and the same as HTML.

An exponent is written e^(−2s) or x^k, and a subscript n_u.
"""

import re
from fractions import Fraction
from html import escape

import numpy as np

_MARKED = r"(?:\(((?:[^()]|\([^()]*\))*)\)|([0-9]+(?:\.[0-9]+)?|\w))"
_ITEM = re.compile(r"\((\w)\) (.*)")


def decimal(x: Fraction | float, digits: int = 6) -> str:
    """
    >>> decimal(Fraction(1, 8)), decimal(2 / 3, 3), decimal(1e-5), decimal(40)
    ('0.125', '0.667', '0.00001', '40')
    """
    return np.format_float_positional(float(x), digits, fractional=False, trim="-")


def equals(x: Fraction | float) -> str:
    """The end of a calculation.

    >>> equals(Fraction(7, 3)), equals(Fraction(1, 8)), equals(Fraction(4)), equals(0.12345)
    ('= 7/3 ≈ 2.33', '= 0.125', '= 4', '≈ 0.123')
    """
    if Fraction(decimal(x)) == x:
        return f"= {decimal(x)}"
    exact = f"= {x} " if isinstance(x, Fraction) and x.denominator < 1000 else ""
    return f"{exact}≈ {decimal(x, 3)}"


def rounded_up(x: Fraction | float) -> str:
    """
    >>> rounded_up(Fraction(40)), rounded_up(1059.663)
    ('= 40', '= ⌈1,059.66…⌉ = 1,060')
    """
    return f"= {int(x):,}" if x == int(x) else f"= ⌈{int(100 * x) / 100:,.2f}…⌉ = {int(x) + 1:,}"


def inline(text: str) -> str:
    """
    >>> inline("e^(−2(d − 1)) < n_u")
    'e<sup>−2(d − 1)</sup> &lt; n<sub>u</sub>'
    """
    html = escape(text, quote=False)
    html = re.sub(
        r"(?<=/)(?=[^\0-~])", "\u2060", html.replace(" = ", "\xa0=\xa0")
    )  # No break here.
    html = re.sub(rf"\^{_MARKED}", r"<sup>\1\2</sup>", html)
    html = re.sub(rf"_{_MARKED}", r"<sub>\1\2</sub>", html)
    # Many fonts put a combining bar beside its letter.
    return re.sub("(.)\u0304", r'<span style="text-decoration: overline">\1</span>', html)


def as_html(text: str) -> str:
    """A paragraph for each line. One that begins like "(A) " is an item of a list."""
    return "".join(
        f'<p class="sl-item"><b>{item[1]}</b><span>{inline(item[2])}</span></p>'
        if (item := _ITEM.fullmatch(line))
        else f"<p>{inline(line)}</p>"
        for line in text.splitlines()
    )
