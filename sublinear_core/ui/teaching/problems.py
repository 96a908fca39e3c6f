"""A lesson's problems, each with a box for the answer, a hint and a worked solution."""

from functools import lru_cache

import streamlit as st

from sublinear_core.common.errors import InputError
from sublinear_core.teaching.problems import Kind, Problem, kinds_of
from sublinear_core.teaching.problems.reading import LONGEST
from sublinear_core.teaching.problems.sheet import question_html, solution_html
from sublinear_core.teaching.problems.typeset import as_html
from sublinear_core.ui.teaching import progress
from sublinear_core.ui.teaching.progress import Entry
from sublinear_core.ui.widgets import hold
from sublinear_core.views.markdown_escape import plain

_generated = lru_cache(maxsize=500)(Kind.problem)


def show(lesson_id: str) -> None:
    if kinds := kinds_of(lesson_id):
        st.header("Problems", anchor=False)
    for number, kind in enumerate(kinds, 1):
        with st.container(key=f"problem-{kind.id}"):
            _problem(kind, number)


def _entry(kind: Kind) -> Entry:
    """Its `right` says whether any problem of this kind has been solved."""
    return progress.get(kind.lesson, kind.id) or Entry("", False)


@progress.fragment
def _problem(kind: Kind, number: int) -> None:
    entry = _entry(kind)
    problem = _generated(kind, entry.seed)
    solved = " :green-badge[✓ one solved]" if entry.right else ""
    st.markdown(f"**{number}\\. {plain(kind.title)}**{solved}")
    st.markdown(question_html(problem), unsafe_allow_html=True)
    key = hold(f"answer-{kind.id}", entry.answer)
    with st.form(f"form-{kind.id}", border=False):
        st.text_input(plain(problem.answer.form), entry.answer, key=key, autocomplete="off")
        with st.container(horizontal=True):
            checked = st.form_submit_button(
                "Check", type="primary", on_click=_check, args=(kind, key)
            )
            st.form_submit_button("Another like it", on_click=_another, args=(kind,))
    with st.container():
        if checked or entry.answer:
            _verdict(problem, entry.answer)
    # Their keys change with the seed, so that a new problem does not come with its solution open.
    for label, html in (
        ("Hint", f"<div>{as_html(problem.hint)}</div>"),
        ("Worked solution", solution_html(problem)),
    ):
        with st.expander(label, key=f"{label}-{kind.id}-{entry.seed}"):
            st.markdown(html, unsafe_allow_html=True)


def _verdict(problem: Problem, typed: str) -> None:
    try:
        right, remark = problem.answer.judge(typed)
    except InputError as error:
        st.info(f"**Not marked.** {plain(str(error))}", icon=":material/edit:")
        return
    if right:
        st.success("**Right.**", icon=":material/check:")
    else:
        st.error(f"**Not so.** {plain(remark or 'Try the hint.')}", icon=":material/close:")


def _check(kind: Kind, key: str) -> None:
    entry, typed = _entry(kind), st.session_state[key][: LONGEST + 1]
    right = entry.right or _generated(kind, entry.seed).takes(typed)
    progress.put(kind.lesson, kind.id, Entry(typed, right, entry.seed))


def _another(kind: Kind) -> None:
    entry = _entry(kind)
    progress.put(kind.lesson, kind.id, Entry("", entry.right, kind.seed_after(entry.seed)))
