"""On a first visit the player is drawn alone, since the rest of a page takes as long again."""

import streamlit as st

from sublinear_core.ui import session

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


def is_waiting() -> bool:
    """Only a browser, which tells its address, will ask for the rest."""
    return session.visit().fresh and bool(st.context.url)


def ask_for_the_rest() -> None:
    wait = st.components.v2.component("player_first", js=_WAIT, isolate_styles=False)
    wait(key="player-first", on_drawn_change=lambda: None)
