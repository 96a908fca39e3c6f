"""All that the app uses of Streamlit's undocumented parts. A test says when one has gone."""

from streamlit.components.v2.types import ComponentRenderer
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

__all__ = ["ComponentRenderer", "DeltaGenerator", "is_history_navigation"]


def is_history_navigation() -> bool:
    """Whether this run comes of Back or Forward. If Streamlit stops saying, any run may."""
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", True))
