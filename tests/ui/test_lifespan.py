import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from unittest.mock import Mock

import pytest
from starlette.formparsers import MultiPartParser
from starlette.requests import Request
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from sublinear_core.ui import lifespan


@pytest.fixture
def serving(monkeypatch):
    """Runs a coroutine inside a headless server's lifespan, and then undoes what that changed."""
    monkeypatch.setattr(lifespan, "preloading", nullcontext)
    monkeypatch.setattr(lifespan, "at_shutdown", lifespan.ExitStack())
    monkeypatch.setattr(lifespan.st, "get_option", {"server.headless": True}.get)
    monkeypatch.setattr(MultiPartParser, "spool_max_size", MultiPartParser.spool_max_size)
    for lookup in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, lookup, Mock(return_value=None))

    async def serve(coroutine):
        async with lifespan.lifespan(None):
            return await (coroutine or asyncio.sleep(0))

    def run(coroutine=None):
        # In a thread, since Playwright may have a loop running in this one.
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(asyncio.run, serve(coroutine)).result()

    return run


def test_a_strange_origin_is_refused_without_asking_for_our_address(serving):
    lookups = net_util.get_external_ip, net_util.get_internal_ip
    assert not is_url_from_allowed_origins("https://course.example")
    assert [lookup.call_count for lookup in lookups] == [1, 1]
    serving()
    assert not is_url_from_allowed_origins("https://course.example")
    assert [lookup.call_count for lookup in lookups] == [1, 1]


def test_a_large_upload_stays_in_memory(serving):
    head = b'--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n'

    async def receive():
        return {"type": "http.request", "body": head + b"1 2\n" * 2**19 + b"\r\n--b--\r\n"}

    async def upload():
        headers = [(b"content-type", b"multipart/form-data; boundary=b")]
        async with Request({"type": "http", "headers": headers}, receive).form() as form:
            return form["f"].size, form["f"].file._rolled

    assert serving(upload()) == (2**21, False)


def test_a_headless_server_opens_no_browser_and_closes_what_it_was_given(serving, monkeypatch):
    monkeypatch.setattr(lifespan, "threading", threads := Mock())
    close = lifespan.at_shutdown.callback(Mock())
    serving()
    assert (threads.Thread.call_count, close.call_count) == (0, 1)
