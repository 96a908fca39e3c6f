"""What is kept of a challenge, as text. Text that is not such a record counts as none."""

import re
from typing import NamedTuple


class Tally(NamedTuple):
    """
    >>> Tally.read("5 3 4").after(won=True, rival_won=False).text, Tally.read("2 3 0")
    ('6 4 4', Tally(played=0, won=0, rival_won=0))
    """

    played: int = 0
    won: int = 0
    rival_won: int = 0

    @classmethod
    def read(cls, text: str) -> "Tally":
        if not re.fullmatch(r"[0-9]{1,9}( [0-9]{1,9}){2}", text):
            return cls()
        tally = cls(*map(int, text.split()))
        return tally if tally.played == max(tally) else cls()

    @property
    def text(self) -> str:
        return " ".join(map(str, self))

    def after(self, *, won: bool, rival_won: bool) -> "Tally":
        return Tally(self.played + 1, self.won + won, self.rival_won + rival_won)


def read_score(text: str, most: float) -> float | None:
    """
    >>> read_score("47.5", 100), read_score("11", 10), read_score("nan", 10)
    (47.5, None, None)
    """
    is_number = re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})?", text)
    return float(text) if is_number and float(text) <= most else None
