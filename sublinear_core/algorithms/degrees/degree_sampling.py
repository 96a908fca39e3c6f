"""What the estimators of the average degree share."""

from sublinear_core.common.parameters import Real
from sublinear_core.query_model.algorithm import Band
from sublinear_core.query_model.formulas import tex
from sublinear_core.query_model.steps import Step

SAMPLED = Step("sampled", "Ask the degree of vertex {u:name}.", "It is picked at random.")
FINISHED = Step("finished", "The answer is {estimate}, an estimate of the average degree.")

D0 = Real(
    id="d0",
    label="Average degree at least",
    default=1.0,
    low=1e-12,
    high=1e12,
    step=0.5,
    help="What is known beforehand. The higher it is, the fewer samples are needed.",
)


def factor_guarantee(band: Band, truth: str = r"\bar d", given: str = "") -> str:
    return (
        rf"\Pr\big[\,{tex(band.low)}\,{truth} \le \text{{estimate}} \le {tex(band.high)}\,{truth}"
        rf"\,\big] \ge 2/3{given}"
    )


def given_d0(d0: float) -> str:
    return rf",\quad\text{{if the average degree }} \bar d \ge {tex(d0)}"
