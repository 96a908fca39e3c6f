"""The undocumented parts of Streamlit that the app relies on are there, and in one module."""

import re
from inspect import getsource

import streamlit
from streamlit import net_util
from streamlit.runtime.scriptrunner_utils.script_run_context import ScriptRunContext

from sublinear_core.common.paths import APP_ROOT, ASSETS, package_folder


def test_streamlit_still_says_when_a_run_comes_of_back_or_forward():
    assert hasattr(ScriptRunContext, "is_history_navigation"), (
        f"Streamlit {streamlit.__version__} has no is_history_navigation. Until "
        "ui/streamlit_internals.py finds it again, a quick second change can be taken for Back."
    )


def test_streamlit_still_looks_its_address_up_where_we_forbid_it():
    assert {"get_external_ip", "get_internal_ip"} <= set(
        re.findall(r"def (\w+)", getsource(net_util))
    ), f"Streamlit {streamlit.__version__} has moved its lookups, and may now ask another host."


def test_the_parts_of_its_page_that_we_style_or_look_for_are_still_there():
    ours = [*ASSETS.rglob("*.css"), *ASSETS.rglob("*.js")]
    used = {
        name for file in ours for name in re.findall(r'testid="?(st\w+)', file.read_text("utf-8"))
    }
    scripts = (package_folder("streamlit") / "static").rglob("*.js")
    known = {
        name.decode()
        for file in scripts
        for name in re.findall(rb"\bst[A-Z]\w+", file.read_bytes())
    }
    assert used
    assert not used - known, f"Streamlit {streamlit.__version__} no longer has these test ids."


def test_no_other_module_reaches_inside_streamlit():
    sources = [*package_folder("sublinear_core").rglob("*.py"), *(APP_ROOT / "pages").glob("*.py")]
    inner = re.compile(r"^\s*(from|import) streamlit\.", re.MULTILINE)
    found = {file.name for file in sources if inner.search(file.read_text("utf-8"))}
    assert found == {"streamlit_internals.py"}
