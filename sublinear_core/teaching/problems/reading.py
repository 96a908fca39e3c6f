"""Reading what a student typed. Nothing is evaluated, and what is unclear is an `InputError`."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from sublinear_core.common.errors import InputError, quoted

LONGEST = 400  # Characters in an answer.

_NAME = r"[^\W\d]\w*\s*[=≈]\s*"  # As in "s = 400".
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
_GROUPED = r"[1-9][0-9]{0,2}(?:[, ][0-9]{3})+(?:\.[0-9]+)?"


def _tidy(typed: str) -> str:
    if len(typed) > LONGEST:
        raise InputError(f"An answer has at most {LONGEST} characters.")
    if not typed.strip():
        raise InputError("Type an answer first.")
    return re.sub("[–—−]", "-", " ".join(typed.split()))


def _unsigned(text: str) -> list[Fraction]:
    readings = []
    if re.fullmatch(_GROUPED, text):
        readings.append(Fraction(re.sub("[, ]", "", text)))
    if re.fullmatch(_DECIMAL, text):
        readings.append(Fraction(text.replace(",", ".")))
    return readings


def read_number(typed: str) -> list[Fraction]:
    """Each number that it may mean. There are two if a comma may mark thousands or decimals.

    >>> [str(x) for text in ("1/8", "0,125", "12.5%", "1,250") for x in read_number(text)]
    ['1/8', '1/8', '1/8', '1250', '5/4']
    """
    text = re.sub(f"^{_NAME}", "", _tidy(typed))
    scale = Fraction(-1 if text.startswith("-") else 1, 100 if text.endswith("%") else 1)
    top, slash, bottom = text.removeprefix("-").removesuffix("%").partition("/")
    tops, bottoms = _unsigned(top.strip()), _unsigned(bottom.strip() if slash else "1")
    if not tops or not bottoms:
        raise InputError(
            f"{quoted(typed.strip())} is not a number like 12, 0.125 or 1/8. "
            "Work out any formula first."
        )
    if 0 in bottoms:
        raise InputError("A fraction cannot have 0 below the line.")
    return [scale * a / b for a in tops for b in bottoms]


def read_whole(typed: str) -> int:
    """
    >>> read_whole("1,000"), read_whole("s = 1 250"), read_whole("1e3")
    (1000, 1250, 1000)
    """
    value = read_number(typed)[0]
    if re.search(r"(?<![0-9])[1-9][0-9]{0,2}\.[0-9]{3}$", typed.strip()):
        raise InputError("That point may mark thousands or decimals. Type a whole number without.")
    if value.denominator != 1 or "%" in typed:
        raise InputError(f"A whole number is wanted, and {quoted(typed.strip())} is not one.")
    return int(value)


def read_wholes(typed: str, count: int) -> list[int]:
    """A comma with no space after it marks thousands, if that gives the right count.

    >>> read_wholes("20, 1,200", 2), read_wholes("20,400", 2), read_wholes("cap=20 and s=4", 2)
    ([20, 1200], [20, 400], [20, 4])
    """
    text = re.sub(rf"{_NAME}|\band\b", " ", _tidy(typed)).strip("()[] .")
    for separator in ("; ?|, ", "[,;]? +|;", "[,; ]+"):
        pieces = [piece for piece in re.split(separator, text) if piece.strip()]
        if len(pieces) == count:
            return [read_whole(piece) for piece in pieces]
    raise InputError(f"Type {count} whole numbers, with a comma and a space between them.")


def _listing(typed: str) -> str:
    """With spaces in place of all that may part the items of a list."""
    return re.sub(r"\bAND\b|->|[,;()\[\]{}→>]|\.$", " ", _tidy(typed).upper())


def _known(name: str, names: Sequence[str]) -> int:
    if name not in names:
        raise InputError(f"{quoted(name)} is not one of {names[0]} to {names[-1]}.")
    return names.index(name)


def read_letters(typed: str, names: Sequence[str]) -> list[int]:
    """Their places among the names.

    >>> read_letters("c, a b", "ABC"), read_letters("CAB", "ABC")
    ([2, 0, 1], [2, 0, 1])
    """
    found = [_known(letter, names) for letter in re.sub("[- ]", "", _listing(typed))]
    if not found:
        raise InputError(f"Type letters from {names[0]} to {names[-1]}.")
    if len(set(found)) < len(found):
        raise InputError("Type each letter only once.")
    return found


def read_edges(typed: str, names: Sequence[str]) -> list[tuple[int, int]]:
    """Each with its lower end first. A chain of dashes is a path.

    >>> read_edges("1-2-3, 4-1", "1234"), read_edges("(1, 2) (3, 2)", "123"), read_edges("ba", "AB")
    ([(0, 1), (1, 2), (0, 3)], [(0, 1), (1, 2)], [(0, 1)])
    """
    text, name = re.sub(" *-+ *", "-", _listing(typed)), "(?:[0-9]+|[^ ])"
    chains = [
        [_known(end, list(names)) for end in re.findall(f"(?:^|-)({name})", chain)]
        for chain in re.findall(f"{name}(?:-{name})*", text)
    ]
    if all(len(chain) == 1 for chain in chains) and len(chains) % 2 == 0:
        chains = [a + b for a, b in zip(chains[::2], chains[1::2], strict=True)]
    if not chains or any(len(chain) == 1 for chain in chains):
        raise InputError(f"Give every edge its two ends, like {names[0]}-{names[1]}.")
    edges = [(min(ends), max(ends)) for chain in chains for ends in pairwise(chain)]
    for a, b in edges:
        if a == b:
            raise InputError(f"An edge cannot join {names[a]} to itself.")
    return edges
