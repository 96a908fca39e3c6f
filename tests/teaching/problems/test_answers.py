from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sublinear_core.common.errors import InputError
from sublinear_core.teaching.problems.answers import (
    Built,
    Edges,
    Number,
    Vertices,
    Whole,
    Wholes,
    at_least,
)
from sublinear_core.teaching.problems.drawing import Drawing
from sublinear_core.teaching.problems.small_graphs import graph_on

PATH = Drawing(graph_on(4, [(0, 1), (1, 2), (2, 3)]), 4)
EIGHTH, THIRD = Number(Fraction(1, 8), {0.875: "The other way."}), Number(Fraction(1, 3))
THOUSAND = Whole(1000)
PAIR = Wholes({"the cap": Whole(20), "s": at_least(1199.2)})
CALLS = Edges(PATH, [(1, 2), (0, 1)], ordered=True)
MATCHING, ENDS = Edges(PATH, [(0, 1), (2, 3)]), Vertices(PATH, [0, 3])
TWO_EDGES = Built(12, [(0, 1), (1, 2)], lambda graph, _: {"m": graph.number_of_edges()})


def cases(*rows):
    return pytest.mark.parametrize(
        ("answer", "typed"), [(answer, typed) for answer, *texts in rows for typed in texts]
    )


@cases(
    (EIGHTH, "1/8", "0.125", "0,125", ".125", " 2 / 16 ", "12.5%", "12,5 %", "1.25e-1", "p = 1/8"),
    (THIRD, "0.333", "0,3333333", "33.3%"),
    (Number(Fraction(9, 8)), "1,125", "1.12", "1.13"),
    (THOUSAND, "1000", "1,000", "1 000", "1\u202f000", "1e3", "1000.0", "s=1000"),
    (PAIR, "20, 1200", "20,1200", "20 1200", "20; 1 200", "20, 1,200", "cap = 20 and s = 1,200"),
    (CALLS, "BC, AB", "cb ba", "B-C -> A-B"),
    (MATCHING, "CD, AB", "{a,b}, {d,c}", "A–B and C–D"),
    (ENDS, "A, D", "da"),
    (TWO_EDGES, "11-12, 3-4", "1-2-3", "(1, 2), (10, 3)", "1 2; 3 4"),
)
def test_a_right_answer_is_taken_however_it_is_written(answer, typed):
    assert answer.judge(typed).right


@cases(
    (EIGHTH, "12.5", "-1/8", "0.14", "0", "1/7"),
    (THIRD, "0.3", "0.35"),
    (Whole(1), "1,000"),
    (PAIR, "1200, 20"),
    (CALLS, "AB, BC", "BC", "BC, AB, CD"),
    (MATCHING, "AB", "AB, BC, CD"),
    (ENDS, "A", "ABCD"),
    (TWO_EDGES, "1-2", "1-2-3-4"),
)
def test_a_wrong_answer_is_wrong(answer, typed):
    assert not answer.judge(typed).right


@cases(
    (EIGHTH, "", "2**-3", "1/2/4", "1/0", "nan", "1e999999999", "2²", "0.1.25", "1" * 5000, "0.13"),
    (THIRD, "0.33"),
    (THOUSAND, "1.000", "999.5", "10*100", "1,00,0", "100000%"),
    (PAIR, "20", "20, 1200, 3", "20, many"),
    (CALLS, "AD", "B", "BZ", "BB", ","),
    (ENDS, "AAD", "none", "-"),
    (TWO_EDGES, "0-1", "1-13", "1-1", "1-2, 2-1", "1-2, 3", "1-2-", "a-b"),
)
def test_what_cannot_be_read_is_not_marked(answer, typed):
    with pytest.raises(InputError):
        answer.judge(typed)


def test_a_known_mistake_is_named():
    assert EIGHTH.judge("7/8").remark == "The other way."
    assert PAIR.judge("20, 1199").remark.startswith("Look again at s. Round up")
    assert TWO_EDGES.judge("1-2").remark == "In your graph, m is 1, not 2."


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("0129ABe ,./-%=();²٣\n", max_size=9))
def test_no_typing_raises_anything_but_a_message(typed):
    for answer in (EIGHTH, THOUSAND, PAIR, CALLS, ENDS, TWO_EDGES):
        with suppress(InputError):
            answer.judge(typed)
