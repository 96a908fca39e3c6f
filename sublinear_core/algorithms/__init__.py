"""The registry. Pages, the command line and the common tests find every algorithm here."""

from sublinear_core.algorithms import components, connectivity, matching
from sublinear_core.algorithms.model import Algorithm
from sublinear_core.errors import InputError, quoted

# In the order of the menu.
ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.id: module.ALGORITHM for module in (components, connectivity, matching)
}


def find(algorithm_id: str) -> Algorithm:
    if algorithm_id not in ALGORITHMS:
        raise InputError(
            f"There is no algorithm {quoted(algorithm_id)}. "
            f"The algorithms are: {', '.join(ALGORITHMS)}."
        )
    return ALGORITHMS[algorithm_id]
