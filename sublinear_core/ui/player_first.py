"""On a first visit the player is drawn alone, since the rest of a page takes as long again."""

from urllib.parse import urlsplit

import streamlit as st

_PATHS = ("", "step", "/step")

# It imports nothing, so that the rest of the page comes even if the player does not.
_WAIT = """
export default ({ setTriggerValue }) => {
  const began = Date.now();
  const timer = setInterval(() => {
    const drawn = window.Plotly && document.querySelector("[data-step]");
    if (!drawn && !document.querySelector("[role=alert]") && Date.now() - began < 4000) return;
    clearInterval(timer);
    requestAnimationFrame(() => setTimeout(() => setTriggerValue("drawn", true)));
  }, 30);
  return () => clearInterval(timer);
};
"""


def begin() -> None:
    """Before a page runs. Only a browser, which tells its address, will ask for the rest."""
    url, base = st.context.url, st.get_option("server.baseUrlPath").strip("/")
    is_ours = bool(url) and urlsplit(str(url)).path.strip("/").removeprefix(base) in _PATHS
    st.session_state["waiting"] = is_ours and "waiting" not in st.session_state


def is_waiting() -> bool:
    return bool(st.session_state.get("waiting"))


def ask_for_the_rest() -> None:
    wait = st.components.v2.component("player_first", js=_WAIT, isolate_styles=False)
    wait(key="player-first", on_drawn_change=lambda: None)
