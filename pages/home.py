"""The app's root address, which leads to the stepper."""

import streamlit as st

from sublinear_core.paths import PAGES

st.switch_page(PAGES / "step.py", query_params=st.query_params.to_dict())
