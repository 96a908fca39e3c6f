"""A challenge's best score, kept with the student's progress."""

from sublinear_core.teaching.games.scores import read_score
from sublinear_core.ui.teaching import progress


def get(challenge: str, most: float) -> float | None:
    entry = progress.get("challenges", challenge)
    return read_score(entry.answer, most) if entry else None


def offer(challenge: str, most: float, score: float, *, won: bool) -> None:
    """Keep a score if it is better than the best so far."""
    best = get(challenge, most)
    if best is None or score > best or (won and score == best):
        progress.put("challenges", challenge, progress.Entry(f"{score:g}", won))
