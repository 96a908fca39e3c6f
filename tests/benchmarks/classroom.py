"""Thirty visitors on one server. Run it as: python -m tests.benchmarks.classroom

Thirty browsers would not fit on the machine, so the visitors speak Streamlit's own protocol over
its websocket. One real Chromium tab steps among them. The exit status is 1 if a target is missed.
"""

import asyncio
import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median, quantiles

import psutil
from playwright.sync_api import sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from tests.benchmarks.stepping import CLOCK, timed
from tests.browser.driver import Lab, launch, serve

VISITORS, WAVES = 30, 6
EPSILONS = ("0.25", "0.2", "0.15", "0.1")
PAUSE_SECONDS = (2, 6)  # For stepping, between one change of ε and the next.
METHODS = ("components", "matching", "connectivity", "components-threshold", "cover-greedy")
LONG = "algorithm=components&graph=cycle:n=1e9&eps=0.02&trials=2000&seed="
CUT_SHORT = ForwardMsg.FINISHED_EARLY_FOR_RERUN
READY_SECONDS, MEGABYTES, START_SECONDS = 3, 1500, 5
GROWTH = 1.2  # At most, in memory from the second wave to the last.

FIRST_STEP = """window.drawn = new Promise((done) => new MutationObserver(
    () => requestAnimationFrame(() => done(Date.now()))
).observe(document, {subtree: true, attributeFilter: ["data-step"]}))"""


async def rerun(socket, page, query, fragment=""):
    """The elements that a run of the page sends, and its request for automatic reruns, if any."""
    message = BackMsg()
    state = message.rerun_script
    state.page_name, state.query_string, state.fragment_id = page, query, fragment
    state.page_script_hash = getattr(socket, "page_hash", "")
    await socket.send(message.SerializeToString())
    elements, again = [], None
    while True:
        reply = ForwardMsg.FromString(await socket.recv())
        if reply.HasField("delta"):
            elements.append(reply.delta.new_element)
        elif reply.HasField("navigation"):
            socket.page_hash = reply.navigation.page_script_hash
        elif reply.HasField("auto_rerun"):
            again = reply.auto_rerun
        elif reply.HasField("script_finished") and reply.script_finished != CUT_SHORT:
            faults = [e for e in elements if e.WhichOneof("type") in ("exception", "alert")]
            assert not faults, faults
            return elements, again


def socket_of(address):
    url = address.replace("http", "ws") + "/_stcore/stream"
    return connect(url, subprotocols=["streamlit"], max_size=None, proxy=None)


async def student(address, seed, together):
    """Each has a seed of their own, so that no run is found ready made."""
    rng, waits = random.Random(seed), []
    await asyncio.sleep(0 if together else rng.uniform(0, PAUSE_SECONDS[1]))
    async with socket_of(address) as socket:
        for eps in EPSILONS:
            query = f"algorithm={METHODS[seed % len(METHODS)]}&eps={eps}&seed={seed}"
            began = time.monotonic()
            elements, _ = await rerun(socket, "step", query)
            waits.append(time.monotonic() - began)
            assert any(f'\\"eps\\":{eps}}}' in element.bidi_component.json for element in elements)
            await asyncio.sleep(rng.uniform(*PAUSE_SECONDS))
    return waits


async def experimenter(address, wave):
    async with socket_of(address) as socket:
        _, again = await rerun(socket, "trials", f"{LONG}{wave}")
        while True:
            await asyncio.sleep(again.interval)
            again = (await rerun(socket, "trials", f"{LONG}{wave}", again.fragment_id))[1] or again


async def wave_of(address, wave, together):
    long_work = asyncio.create_task(experimenter(address, wave))
    seeds = range(100 * wave, 100 * wave + VISITORS)
    waits = await asyncio.gather(*(student(address, seed, together) for seed in seeds))
    assert not long_work.done(), long_work.exception()
    long_work.cancel()
    return waits


def megabytes():
    """Of the server and its workers."""
    (server,) = (p for p in psutil.Process().children() if "--no-browser" in p.cmdline())
    return sum(p.memory_info().rss for p in (server, *server.children(recursive=True))) / 1e6


def step_time(lab):
    lab.page.wait_for_timeout(500)
    return timed(lab.page, "keydown", "stepDrawn", lambda: lab.press("ArrowRight"))


def start_seconds(browser):
    """With an empty browser cache. The page notes the time itself, as a busy one answers late."""
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(FIRST_STEP)
        began = time.time()
        with serve() as address:
            page.goto(address)
            return page.evaluate("drawn") / 1000 - began


def main():
    met, peaks = [], []
    with sync_playwright() as playwright, ThreadPoolExecutor(1) as others:
        browser = launch(playwright)
        starts = sorted(start_seconds(browser) for _ in range(5))
        met.append(median(starts) < START_SECONDS)
        print("From the command to a drawn player, in s:", *(f"{took:.1f}" for took in starts))
        lab = Lab(browser.new_context(), "")
        with serve() as lab.address:
            lab.open("/step?graph=grid:n=1000,removed=0.3&eps=0.1").page.evaluate(CLOCK)
            print(f"A step, with no one there: {median(step_time(lab) for _ in range(30)):.0f} ms")
            for wave in range(1, WAVES + 2):
                together = wave > WAVES
                work = others.submit(asyncio.run, wave_of(lab.address, wave, together))
                steps, peak = [], 0
                while not work.done():
                    steps.append(step_time(lab))
                    peak = max(peak, megabytes())
                waits = [wait for own in work.result() for wait in own]
                late = quantiles(waits, n=20)[-1]
                peaks.append(peak)
                met += [peak < MEGABYTES, late < READY_SECONDS]
                print(
                    f"Wave {wave}{', all arriving at one instant' * together}: {len(waits)} runs, "
                    f"median {median(waits):.2f} s, 95% within {late:.2f} s; a step "
                    f"{median(steps):.0f} ms; at most {peak:.0f} MB"
                )
    met.append(peaks[-1] < GROWTH * peaks[1])
    print("Starting, new runs and memory", "meet their targets." if all(met) else "fall SHORT.")
    print("Steps are not judged, since here the browser shares its cores with the server.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
