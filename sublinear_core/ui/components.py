"""Our own browser modules, as Streamlit components."""

import streamlit as st

from sublinear_core.common.paths import ASSETS
from sublinear_core.ui.streamlit_internals import ComponentRenderer

_SUPPORTED = (ASSETS / "supported.js").read_text(encoding="utf-8")
_STUB = """
const modules = unsupported ? null : await import(new URL("lab/modules.js", document.baseURI));
export default modules?.default("{path}").{export} ?? (({{ parentElement }}) => {{ {otherwise} }});
"""
_VISIBLE = ("mountPlayer", "mountChart", "mountEditor")


def component(path: str, export: str) -> ComponentRenderer:
    """The mount function of this name, in the module at this path under assets/."""
    otherwise = "parentElement.textContent = unsupported;" * (export in _VISIBLE)
    stub = _SUPPORTED + _STUB.format(path=path, export=export, otherwise=otherwise)
    # plotly cannot draw inside a shadow root, so our CSS classes carry a prefix instead.
    return st.components.v2.component(export, js=stub, isolate_styles=False)
