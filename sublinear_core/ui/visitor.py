"""Telling one visitor's browser from another's, so that an upload is seen only by its owner."""

import secrets

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

COOKIE = "sublinear_visitor"


class VisitorCookie:
    """Middleware that gives a browser a random mark, which lasts until the browser is closed."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def marking(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("content-type", "").startswith("text/html"):
                    mark = f"{COOKIE}={secrets.token_urlsafe(16)}; Path=/; HttpOnly; SameSite=Lax"
                    headers.append("set-cookie", mark)
            await send(message)

        unmarked = scope["type"] == "http" and COOKIE not in HTTPConnection(scope).cookies
        await self.app(scope, receive, marking if unmarked else send)


def identity() -> str:
    """The browser's mark. Where cookies are blocked, one that lasts until the page is reloaded."""
    mark = st.context.cookies.get(COOKIE)
    own = mark if isinstance(mark, str) and mark else secrets.token_urlsafe(16)
    return str(st.session_state.setdefault("identity", own))
