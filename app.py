"""The Streamlit entry point: `streamlit run app.py`, or the `sublinear` command."""

import streamlit as st

from sublinear_core.paths import SHELL
from sublinear_core.ui.routes import static_routes

# The shell lives away from pages/, which would make a cold deep link skip it.
app = st.App(SHELL, routes=static_routes())
