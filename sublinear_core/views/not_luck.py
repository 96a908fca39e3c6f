"""The sentence of a run's summary that says why its answer is, or is not, more than luck."""

import math

from sublinear_core.common.wording import listed, number, percent
from sublinear_core.graphs.protocol import KnownGraph
from sublinear_core.runs.runner import Job
from sublinear_core.truth.blind_guess import blind_guesses, empty_promise
from sublinear_core.truth.model import TesterTruth, Truth


def hoeffding(samples: float) -> float:
    """The mean of so many scores from 0 to 1 is this near its expectation, two times in three."""
    return math.sqrt(math.log(6) / (2 * samples))


def why_not_luck(job: Job[KnownGraph], truth: Truth) -> str:
    plan = job.plan
    if plan.basis == "own":
        return ""
    if isinstance(truth, TesterTruth):
        return _of_tester(truth, plan.samples or 0)
    if plan.basis == "custom":
        return "The settings are chosen by hand, so this run shows the method and promises nothing."
    if plan.basis == "unproved" or truth.broken:
        return "Nothing is promised here, so another seed may give quite another answer."
    if empty := empty_promise(job, truth):
        return f"The band holds {empty.guess}, so landing in it shows little."
    how = "By proof" if plan.basis == "proved" else "As measured"
    guesses = listed(blind_guesses(job)).replace(" and ", " or ")
    band = f"{number(max(0, truth.band[0]))} to {number(truth.band[1])}"
    return f"{how}, most seeds land from {band}. A blind guess of {guesses} does not."


def _of_tester(truth: TesterTruth, samples: int) -> str:
    if truth.verdict == "must accept":
        return "There is no witness to find, so every seed accepts."
    if truth.stages is None:
        return ""
    shares, chance = [share for _, share in truth.stages], truth.rejection_chance(samples)
    least, most = percent(min(shares)), percent(max(shares))
    if not any(shares):
        return "No vertex is a witness at this ε, so every seed accepts."
    rejects = "over 99.99%" if chance > 0.9999 else percent(chance)
    share = most if least == most else f"By round, {least} to {most}"
    return (
        f"{share} of the vertices are witnesses, so {number(samples)} samples meet one "
        f"with a chance of {rejects}."
    )
