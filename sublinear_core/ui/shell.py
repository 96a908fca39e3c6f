"""The script that Streamlit runs for every page: the frame and the menu."""

import streamlit as st

from sublinear_core.common.paths import ASSETS, PAGES
from sublinear_core.solutions import code_file
from sublinear_core.ui import own_code, player_first, preload
from sublinear_core.ui.teaching import progress

preload.ready.wait()
st.set_page_config(page_title="Sublinear Lab", page_icon=str(ASSETS / "icon.svg"), layout="wide")
st.html(ASSETS / "app.css")
st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"))
player_first.begin()
progress.make_room()
code_version = code_file.version()
st.navigation(
    [
        st.Page(PAGES / "home.py", title="Home", default=True),
        st.Page(PAGES / "lessons.py", title="Lessons", url_path="lessons"),
        st.Page(PAGES / "algorithms.py", title="Algorithms", url_path="algorithms"),
        st.Page(PAGES / "step.py", title="Step through", url_path="step"),
        st.Page(PAGES / "graph.py", title="Graph", url_path="graph"),
        st.Page(PAGES / "trials.py", title="Trials", url_path="trials"),
        st.Page(PAGES / "sweep.py", title="Sweep", url_path="sweep"),
        st.Page(PAGES / "compare.py", title="Compare", url_path="compare"),
        st.Page(PAGES / "challenges.py", title="Challenges", url_path="challenges"),
    ],
    position="hidden" if player_first.is_waiting() else "top",
).run()
if not player_first.is_waiting():
    progress.exchange()
    own_code.watch(code_version)
