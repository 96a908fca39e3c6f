"""The registry. Pages, the command line and the common tests find every algorithm here."""

from importlib import import_module
from pathlib import Path

from sublinear_core.common.errors import InputError, quoted
from sublinear_core.query_model.algorithm import Algorithm

# In the order of the menus, each problem's simplest method first. An id names its module.
_IDS = (
    "poll",
    *("connectivity", "connectivity-doubling"),
    "diameter",
    *("components", "components-threshold", "components-coins"),
    *("mst", "mst-threshold", "mst-coins"),
    *("degree-naive", "degree-feige", "degree-buckets", "degree-neighbors", "degree-ordered"),
    "moments",
    "matching",
    *("cover-greedy", "cover-rounds", "cover-lazy"),
    *("triangles", "stars", "matching-augment", "partition"),
)


def _load(algorithm_id: str) -> Algorithm:
    """From the module of that name, in whichever family's folder it is."""
    (file,) = Path(__file__).parent.glob(f"*/{algorithm_id.replace('-', '_')}.py")
    algorithm: Algorithm = import_module(f"{__name__}.{file.parent.name}.{file.stem}").ALGORITHM
    return algorithm


ALGORITHMS = {algorithm_id: _load(algorithm_id) for algorithm_id in _IDS}


def find(algorithm_id: str) -> Algorithm:
    if algorithm_id not in ALGORITHMS:
        raise InputError(
            f"There is no algorithm {quoted(algorithm_id)}. "
            f"The algorithms are: {', '.join(ALGORITHMS)}."
        )
    return ALGORITHMS[algorithm_id]
