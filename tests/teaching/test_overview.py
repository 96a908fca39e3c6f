from streamlit.testing.v1 import AppTest

from sublinear_core import algorithms
from sublinear_core.common.paths import PAGES, SHELL
from sublinear_core.teaching import overview


def test_the_course_comes_first_and_every_method_has_a_lesson():
    grouped = algorithms.by_problem()
    leading = [methods[0].advanced for methods in grouped.values()]
    assert leading == sorted(leading)
    for methods in grouped.values():
        assert [one.advanced for one in methods] == sorted(one.advanced for one in methods)
        assert list(overview.lesson_ids(methods)) == [one.id for one in methods]
    degrees = overview.lesson_ids(grouped[algorithms.find("degree-naive").problem])
    assert (degrees["degree-naive"], degrees["degree-ordered"]) == (
        "average-degree",
        "ordered-edges",
    )


def test_the_page_has_every_algorithm():
    app = (
        AppTest.from_file(SHELL, default_timeout=60).switch_page(str(PAGES / "algorithms.py")).run()
    )
    assert not app.exception
    costs = [text for text in app.markdown if text.value.startswith("**Cost:**")]
    assert len(costs) == len(algorithms.ALGORITHMS)
