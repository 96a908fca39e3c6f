"""Whether a guess that makes no query keeps a run's promise, which then says nothing."""

from typing import NamedTuple

from sublinear_core.common.wording import number
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.model import EstimatorTruth, Truth


class EmptyPromise(NamedTuple):
    guess: str  # Such as "0" or "n/2".
    note: str  # Why, and what would help.


def blind_guesses(job: Job[KnownGraph]) -> dict[str, float]:
    n = job.graph.n
    values = {"0": 0, "1": 1, "n/2": n / 2, "n": n, "n²/8": n**2 / 8, "n²/4": n**2 / 4}
    return {name: values[name] for name in job.algorithm.problem.blind_guesses}


def empty_promise(job: Job[KnownGraph], truth: Truth) -> EmptyPromise | None:
    """A band of no width, round a count of 0, is as full a promise as there can be."""
    if not isinstance(truth, EstimatorTruth) or truth.band[0] == truth.band[1]:
        return None
    for name, guess in blind_guesses(job).items():
        if truth.allows(guess):
            return EmptyPromise(
                name,
                f"The promise is empty here: its band holds {name}, a guess that needs no query. "
                f"{_why(job, truth, guess)}",
            )
    return None


def _why(job: Job[KnownGraph], truth: EstimatorTruth, guess: float) -> str:
    band, value, advice = truth.promise, truth.value, job.algorithm.problem.telling_graph
    if not band.low:
        return "Its lower end is 1/2 − ε times the truth, so use an ε below 0.5."
    # What is left of the band as ε goes to 0.
    low, high = (band.low * value.high, band.high * value.low) if band.above else (value.low,) * 2
    if low <= guess <= high:
        return f"No ε can help, with a truth of {value.text}. Try {advice}."
    near, far = (low, truth.sure_band[0]) if guess < low else (high, truth.sure_band[1])
    eps = 0.95 * job.eps * (guess - near) / (far - near)
    if eps < job.plan.named.get("finest", 0):
        return f"This method cannot aim closely enough for that. Try {advice}."
    width = "grows with n" if band.above else "grows with ε"
    return (
        f"The band {width}, and the truth is {value.text} where n is {number(job.graph.n)}. "
        f"Use ε = {eps:.2g} or less, or try {advice}."
    )
