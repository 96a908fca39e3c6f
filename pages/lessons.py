"""One lesson, with the path beside it."""

import streamlit as st

from sublinear_core.common.parameters import Choice
from sublinear_core.common.paths import PAGES
from sublinear_core.teaching.course import LAST
from sublinear_core.teaching.lessons import lessons
from sublinear_core.ui import session
from sublinear_core.ui.teaching import (
    exercise,
    lesson,
    lesson_list,
    problems,
    progress,
    progress_panel,
)

found = lessons()
if not found:
    st.warning("There are no lessons in assets/lessons.")
    st.stop()
choices = {name: name for name in found}
LESSON = Choice(id="lesson", label="Lesson", help="", default=next(iter(found)), choices=choices)

progress.wait()
session.begin(LESSON, with_settings=False)
current = found.get(session.option(LESSON)) or found[LESSON.default]
progress.put(*LAST, progress.Entry(current.id, right=False))
with st.container(key="unkept"):
    progress_panel.warn()
with st.sidebar:
    lesson_list.menu(current)
with st.container(key="lesson"):
    lesson_list.scroll_to_top(current)
    lesson.show(current)
    problems.show(current.id)
    exercise.show(current)
    later = [*found.values()][[*found].index(current.id) + 1 :]
    with st.container(horizontal=True, key="onwards"):
        if later:
            lesson_list.link(later[0], f"Next: {later[0].title}")
        st.page_link(PAGES / "challenges.py", label="Try the challenges")
