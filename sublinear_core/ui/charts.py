"""Mounts a plotly chart in a page."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from sublinear_core.ui.components import component


def show(figure: go.Figure, *, key: str, alt: str, height: float) -> Any:
    """The height is in lines of text. Returns the `customdata` of a point that was clicked."""
    data = {"figure": figure.to_json(), "alt": alt, "height": height}
    mount = component("chart/streamlit.js", "mountChart")
    mount(key=key, data=data, on_picked_change=lambda: None)
    return st.session_state.get(key, {}).get("picked")
