"""Keeping users' text as text where Streamlit would read it as Markdown."""

import re

# Streamlit makes links, emoji, icons and arrows of these even when they are escaped.
_MAGIC = re.compile(r":(?=//|[\w+/-]+:)|www(?=\.)|@|-(?=[->])|<(?=[-=])|[>~](?==)", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Markdown that shows exactly this text, on one line."""
    unlinked = _MAGIC.sub(rf"\g<0>{_WORD_JOINER}", " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", unlinked)
