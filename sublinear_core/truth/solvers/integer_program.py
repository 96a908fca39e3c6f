"""The integer program that covers and dominating sets share."""

import math
from typing import Any

import numpy as np
from scipy.sparse import csr_array

PROGRAM_EDGES = 30_000  # It is tried on graphs up to this size,
_SECONDS = 4  # for this long.


def fewest_columns(matrix: "csr_array[Any]") -> tuple[int, int]:
    """Bounds on how few columns of a 0/1 matrix hold a 1 in every row."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # Slow to import.

    ones = np.ones(matrix.shape[-1])
    result = milp(
        ones,
        constraints=LinearConstraint(matrix, lb=1),
        integrality=ones.astype(np.int64),
        bounds=Bounds(0, 1),
        options={"time_limit": _SECONDS, "mip_rel_gap": 0},
    )
    bound = result.mip_dual_bound
    low = math.ceil(bound - 1e-6) if bound is not None and math.isfinite(bound) else 0
    return low, len(ones) if result.fun is None else round(result.fun)
