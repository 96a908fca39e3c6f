"""All that the app uses of Streamlit's undocumented parts. A test says when one has gone."""

from streamlit import net_util
from streamlit.components.v2.types import ComponentRenderer
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

__all__ = ["ComponentRenderer", "DeltaGenerator", "forbid_address_lookups", "is_history_navigation"]


def is_history_navigation() -> bool:
    """Whether this run comes of Back or Forward. If Streamlit stops saying, any run may."""
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", True))


def forbid_address_lookups() -> None:
    """Keep Streamlit from asking an outside service for this machine's address.

    It would do so to judge a connection whose Origin differs from its Host, as behind some proxies.
    """
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
