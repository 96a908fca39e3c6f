"""All that the app uses of Streamlit's undocumented parts. A test says when one has gone."""

import time
from functools import cache
from weakref import WeakKeyDictionary

from streamlit import net_util
from streamlit.components.v2.types import ComponentRenderer
from streamlit.delta_generator import DeltaGenerator
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import get_script_run_ctx

__all__ = [
    "ComponentRenderer",
    "DeltaGenerator",
    "drop_late_fragments",
    "forbid_address_lookups",
    "is_history_navigation",
]

_LATE_SECONDS = 3  # A browser has heard of its new page by then.


def is_history_navigation() -> bool:
    """Whether this run comes of Back or Forward. If Streamlit stops saying, any run may."""
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", True))


def forbid_address_lookups() -> None:
    """Keep Streamlit from asking an outside service for this machine's address.

    It would do so to judge a connection whose Origin differs from its Host, as behind some proxies.
    """
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)


@cache
def drop_late_fragments() -> None:
    """Ignore a request to rerun a fragment of the page that the browser has just left.

    Streamlit would go back to that page and draw only the fragment, which leaves the screen blank.
    """
    request = AppSession.request_rerun
    # For each session: its page, the one that it left, and when.
    turns: WeakKeyDictionary[AppSession, tuple[str, str, float]] = WeakKeyDictionary()

    def unless_late(session: AppSession, client_state: ClientState | None) -> None:
        if client_state is not None:
            page, now = client_state.page_script_hash, time.monotonic()
            current, left, when = turns.get(session, ("", "", now))
            if client_state.fragment_id and page == left != "" and now - when < _LATE_SECONDS:
                return
            turned = page != current and not client_state.fragment_id
            turns[session] = page, current if turned else "", now
        request(session, client_state)

    setattr(AppSession, request.__name__, unless_late)
