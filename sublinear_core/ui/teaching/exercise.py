"""The end of a lesson: its algorithm as an exercise in Python."""

from functools import partial

import streamlit as st

from sublinear_core.common.errors import InputError
from sublinear_core.solutions.tasks import task_of
from sublinear_core.teaching.grading.starter import starter
from sublinear_core.teaching.lessons import Lesson
from sublinear_core.views.markdown_escape import plain


def show(lesson: Lesson) -> None:
    try:
        problem = lesson.read()[0].get("exercise")
    except InputError:
        return  # The lesson has said why.
    if problem is None:
        return
    try:
        task = task_of(problem)
    except InputError as error:
        st.error(plain(f"{lesson.path.name} has a bad exercise. {error}"))
        return
    with st.container(key="text-exercise"):
        st.header("Write it yourself", anchor=False)
        st.markdown(f"{plain(task.asks)} In a terminal, on a computer with Sublinear Lab:")
        st.code(
            f"sublinear exercise {problem} -o mine.py\n"
            "sublinear --code mine.py\n"
            "sublinear check mine.py",
            language=None,
        )
        st.markdown(
            "The first writes a starter, with the task and the queries allowed. The second steps "
            "through your code line by line. The third tries it on graphs that catch the usual "
            "mistakes."
        )
        written = partial(starter, problem)  # Text would be fetched at once, and lost on leaving.
        st.download_button("Download the starter", written, "mine.py", on_click="ignore")
