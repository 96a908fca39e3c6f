"""The Streamlit entry point: `streamlit run app.py`, or the `sublinear` command."""

import streamlit as st
from starlette.middleware import Middleware

from sublinear_core.common.paths import SHELL
from sublinear_core.ui.lifespan import lifespan
from sublinear_core.ui.routes import EarlyFetch, routes
from sublinear_core.ui.visitor import VisitorCookie

# The shell lives away from pages/, which would make a cold deep link skip it.
app = st.App(
    SHELL,
    routes=routes(),
    middleware=[Middleware(VisitorCookie), Middleware(EarlyFetch)],
    lifespan=lifespan,
)
