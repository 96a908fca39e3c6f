"""The surprise, live, and the path that explains it."""

import streamlit as st

from sublinear_core.common.paths import PAGES
from sublinear_core.teaching.course import next_lesson
from sublinear_core.teaching.lesson_values import HOME_RUN, filled, settings_of
from sublinear_core.teaching.lessons import lessons
from sublinear_core.ui import player, player_first, session
from sublinear_core.ui.teaching import lesson_list, progress, progress_panel

if st.query_params.keys() & {"algorithm", "graph", "eps", "seed", "samples", "step", "example"}:
    st.switch_page(PAGES / "step.py", query_params=st.query_params.to_dict())

session.begin(with_settings=False)
with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
    with st.container(gap=None):
        st.title("Measure a graph while seeing almost none of it", anchor=False)
        st.markdown(
            filled(
                "This graph has **{{ n }} vertices**. Watch an algorithm count its components to "
                "within **±{{ (eps * n / truth) | percent }}** from just "
                "**{{ queries }} queries**.",
                HOME_RUN,
            )
        )
    if onwards := next_lesson(progress.record()):
        lesson_list.link(onwards, f"**Go on where you left off:** {onwards.title}")
    elif first := next(iter(lessons().values()), None):
        lesson_list.link(first, "**Learn how: start lesson 1**")
    st.page_link(PAGES / "step.py", label="**Open the stepper**")
player.show(
    settings_of(HOME_RUN),
    inline={"playing": True, "following": False, "speed": 300, "focus": "chart"},
    place="-home",
)
if player_first.is_waiting():
    player_first.ask_for_the_rest()
    st.stop()
st.header("Why measure so little?", anchor=False)
st.write(
    "A social network or a crawl of the web has billions of edges, and changes faster than it can "
    "be read. Often it cannot be read at all: its owner lets you ask about one account or page at "
    "a time, and only so many times an hour. How many friends has a typical user? Has the network "
    "fallen into pieces? A few thousand well-chosen questions can tell."
)
st.header("The path", anchor=False)
st.write("Each lesson ends with problems. Then try to beat the algorithms in the challenges.")
lesson_list.cards(advanced=False)
st.subheader("Advanced", anchor=False)
lesson_list.cards(advanced=True)
progress_panel.show()
progress_panel.warn()
