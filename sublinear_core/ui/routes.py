"""Serves our browser modules, and the bundles inside pyvis and plotly, from our own host."""

from pathlib import Path
from typing import Any

import streamlit as st
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount
from starlette.staticfiles import StaticFiles

from sublinear_core.common.paths import ASSETS, BUNDLES


class _Revalidated(StaticFiles):
    """A browser keeps these files but checks them on each load, so an upgrade shows at once."""

    def file_response(self, full_path: Any, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(full_path, *args, **kwargs)
        response.headers["Cache-Control"] = "no-cache"
        if Path(full_path).suffix == ".js":  # Windows' registry may call it text/plain.
            response.headers["Content-Type"] = "text/javascript; charset=utf-8"
        return response


def static_routes() -> list[BaseRoute]:
    base = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), "lab"]))
    folders = {name: ASSETS / name for name in ("player", "editor", "chart")} | BUNDLES
    # An installer may fill these folders with links to its cache.
    return [
        Mount(f"/{base}/{name}", _Revalidated(directory=folder, follow_symlink=True))
        for name, folder in folders.items()
    ]
