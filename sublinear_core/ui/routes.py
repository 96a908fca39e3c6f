"""Serves our browser modules, the bundles inside pyvis and plotly, and short runs."""

import gzip
from collections.abc import Callable
from functools import cache, partial
from hashlib import sha256

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from sublinear_core.common.paths import ASSETS, BUNDLES
from sublinear_core.ui import preload
from sublinear_core.ui.visitor import COOKIE
from sublinear_core.views.bundle import script, styles

_ENTRIES = (
    *(f"{name}/streamlit.js" for name in ("player", "chart", "editor")),
    "player/scroll-to-top.js",
)
_FILES: dict[str, Callable[[], str]] = {
    "modules.js": lambda: f'export default ({script(_ENTRIES)})(new URL(".", import.meta.url));',
    **{
        f"{name}/{name}.css": partial(styles, ASSETS / name / f"{name}.css")
        for name in ("player", "chart", "editor")
    },
    **{
        f"{name}/{file}": partial((BUNDLES[name] / file).read_text, encoding="utf-8")
        for name, file in (("vis", "vis-network.min.js"), ("plotly", "plotly.min.js"))
    },
}

_EARLY = (
    "<lab/modules.js>; rel=modulepreload, <lab/player/player.css>; rel=preload; as=style, "
    "<lab/vis/vis-network.min.js>; rel=preload; as=script"
)


@cache
def _packed(name: str) -> tuple[bytes, str]:
    """Compressed once, and not for each visitor, with a tag that changes when the file does."""
    body = gzip.compress(_FILES[name]().encode(), compresslevel=4, mtime=0)
    return body, f'"{sha256(body).hexdigest()[:20]}"'


def _file(name: str, request: Request) -> Response:
    """A browser keeps it but checks it on each load, so an upgrade shows at once."""
    body, tag = _packed(name)
    headers = {"Cache-Control": "no-cache", "ETag": tag, "Vary": "Accept-Encoding"}
    if tag in request.headers.get("If-None-Match", ""):
        return Response(None, 304, headers)
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        headers["Content-Encoding"] = "gzip"
    else:
        body = gzip.decompress(body)
    return Response(body, 200, headers, "text/css" if name.endswith(".css") else "text/javascript")


def _quick_run(request: Request) -> Response:
    """Starlette calls it in a thread of its own."""
    preload.ready.wait()
    from sublinear_core.ui.quick_run import quick_run  # The server starts before numpy loads.

    data = quick_run(dict(request.query_params), request.cookies.get(COOKIE, ""))
    headers = {"Cache-Control": "no-store"}
    if data is None:
        return Response(None, 204, headers)
    body = data.encode()
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        # Streamlit's own compression would take half as long as the run.
        body, headers["Content-Encoding"] = gzip.compress(body, compresslevel=1), "gzip"
    return Response(body, 200, headers, media_type="application/json")


class EarlyFetch:
    """Middleware that has a browser fetch the player while Streamlit is still starting."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def linking(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("content-type", "").startswith("text/html"):
                    headers.append("link", _EARLY)
            await send(message)

        await self.app(scope, receive, linking)


def routes() -> list[BaseRoute]:
    base = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), "lab"]))
    files = (Route(f"/{base}/{name}", partial(_file, name)) for name in _FILES)
    return [Route(f"/{base}/run", _quick_run), *files]
