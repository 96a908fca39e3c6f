"""The path through the lessons, as links."""

import streamlit as st

from sublinear_core.common.errors import InputError
from sublinear_core.common.paths import PAGES
from sublinear_core.teaching.course import tally
from sublinear_core.teaching.lessons import Lesson, lessons
from sublinear_core.ui.components import component
from sublinear_core.ui.teaching import progress


def link(lesson: Lesson, label: str) -> None:
    st.page_link(PAGES / "lessons.py", label=label, query_params={"lesson": lesson.id})


def menu(current: Lesson) -> None:
    advanced = False
    with st.container(key="path", gap=None):
        for number, lesson in enumerate(lessons().values(), 1):
            if lesson.advanced and not advanced:
                st.subheader("Advanced", anchor=False)
            advanced = lesson.advanced
            label = f"{number}\\. {lesson.title}"
            tick = " :green[**✓**]" * tally(lesson, progress.record()).done
            link(lesson, f"**{label}**{tick} ◂" if lesson == current else label + tick)


def cards(*, advanced: bool) -> None:
    chosen = [(k, one) for k, one in enumerate(lessons().values(), 1) if one.advanced == advanced]
    with st.container(horizontal=True):
        for number, lesson in chosen:
            with st.container(border=True, width=245, height="stretch", gap=None):
                link(lesson, f"**{number}\\. {lesson.title}**")
                try:
                    st.write(lesson.read()[0]["summary"])
                except InputError:
                    st.write("This lesson's file cannot be read.")
                if (count := tally(lesson, progress.record())).done:
                    st.badge("✓ Done", color="green")
                elif count.right:
                    st.badge(f"{count.right} of {count.total} solved")


def scroll_to_top(lesson: Lesson) -> None:
    """Streamlit keeps its place on a page, so the next lesson would open at its end."""
    with st.container(key="top"):
        component("player/scroll-to-top.js", "scrollToTop")(key=f"top-{lesson.id}")
