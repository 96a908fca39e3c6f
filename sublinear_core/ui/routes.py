"""Serves our browser modules, the bundles inside pyvis and plotly, and short runs."""

import gzip
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from sublinear_core.common.paths import ASSETS, BUNDLES
from sublinear_core.ui import preload
from sublinear_core.ui.visitor import COOKIE


class _Revalidated(StaticFiles):
    """A browser keeps these files but checks them on each load, so an upgrade shows at once."""

    def file_response(self, full_path: Any, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(full_path, *args, **kwargs)
        response.headers["Cache-Control"] = "no-cache"
        if Path(full_path).suffix == ".js":  # Windows' registry may call it text/plain.
            response.headers["Content-Type"] = "text/javascript; charset=utf-8"
        return response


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


def routes() -> list[BaseRoute]:
    base = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), "lab"]))
    folders = {name: ASSETS / name for name in ("player", "editor", "chart")} | BUNDLES
    # An installer may fill these folders with links to its cache.
    return [
        Route(f"/{base}/run", _quick_run),
        *(
            Mount(f"/{base}/{name}", _Revalidated(directory=folder, follow_symlink=True))
            for name, folder in folders.items()
        ),
    ]
