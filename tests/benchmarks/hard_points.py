"""The success rates of the trees through points, on the hard sets and on the search's worst."""

import argparse
from statistics import fmean

import sublinear_core as sl
from tests.hard_graphs.point_sets import LARGE, NAMES, beads, hard_points, ratios, search

_FRESH = 9000  # The first seed. Neither the search nor the choice of constants used these.


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", default=["mst-metric", "mst-euclidean"])
    parser.add_argument("--eps", type=float, nargs="+", default=[0.3, 0.5, 0.8])
    parser.add_argument("--runs", type=int, default=30, help="The search's worst gets thrice this.")
    options = parser.parse_args()
    for algorithm in options.ids:
        for eps in options.eps:
            cases = {name: (hard_points(name), options.runs) for name in NAMES + LARGE}
            shape = search(algorithm, eps, seed=1, draws=15, climbs=10)
            cases[f"search: {shape}"] = sl.from_points(beads(**shape)), 3 * options.runs
            for name, (points, runs) in cases.items():
                if algorithm == "mst-metric" and points.n > 10_000:
                    continue
                found = ratios(algorithm, points, eps, range(_FRESH, _FRESH + runs))
                right = sum(abs(ratio - 1) <= eps for ratio in found)
                print(
                    f"{algorithm} ε={eps} {right}/{runs} mean {fmean(found):.2f} {name}", flush=True
                )


if __name__ == "__main__":
    main()
