"""The average degree within a factor 1 ± ε, in Õ(√(n/d̄)) expected queries.

A star's average degree is nearly 2, and every edge is counted at its leaf:

>>> import sublinear_core as sl
>>> graph = sl.generate("star:n=1e6")
>>> result = sl.run("degree-ordered", graph, eps=0.5)
>>> round(result.estimate, 2), result.queries
(2.0, 60568)

Eden, Ron and Seshadhri's estimator of the moments, for s = 1: an edge scores 2 from its end of
lower degree, and no vertex is that end of more than √(2m) edges.
"""

from functools import partial

from sublinear_core.algorithms.degrees import moments
from sublinear_core.algorithms.degrees.degree_sampling import FINISHED
from sublinear_core.algorithms.degrees.moments import QUESTIONS
from sublinear_core.query_model import problems
from sublinear_core.query_model.algorithm import Algorithm

ALGORITHM = Algorithm(
    id="degree-ordered",
    problem=problems.DEGREE,
    method="Ordered edges",
    credit="Eden, Ron and Seshadhri",
    idea="Count each edge twice at its end of lower degree, and not at all at the other. The total "
    "is still 2m, but no vertex has more than √(2m) edges pointing away from it, so the sample "
    "has no rare giants to miss. Too high a guess of the answer means too small a sample, but the "
    "estimate then seldom comes out as high as the guess, so the search goes on.",
    plan=partial(moments.plan, power=1, closing=FINISHED),
    run=moments.search,
    growth=lambda x: ("√(n/d̄)/ε²", (x.n / x.average) ** 0.5 / x.eps**2),
    questions=QUESTIONS,
)
