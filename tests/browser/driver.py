"""Starts the app and drives it in Chromium, for the browser tests and the benchmark."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import expect

expect.set_options(timeout=20_000)

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# $FIREFOX names a Firefox to use instead. Playwright cannot set its theme, and must not try.
FIREFOX = os.environ.get("FIREFOX")
MEDIA = ("color_scheme", "reduced_motion", "forced_colors", "contrast")
CONTEXT = dict.fromkeys(MEDIA, "null") if FIREFOX else {}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

READY = "[data-testid=player][data-step]:not([data-old]) .sl-plot .main-svg"
PICTURE = """player => [
    player.querySelector(".sl-overlay").toDataURL(),
    player.querySelector(".sl-card.sl-closeup:not(.sl-cover)").innerHTML,
    player.querySelector(".sl-pseudocode").innerHTML,
    player.querySelector(".sl-over").innerHTML,
    player.innerText,
]"""


def find_chromium(playwright):
    """The browser named by $CHROMIUM, or one on the PATH, or Playwright's own."""
    for name in (os.environ.get("CHROMIUM"), *BROWSERS, playwright.chromium.executable_path):
        if name and (path := shutil.which(name)):
            return path
    return None


def launch(playwright):
    if FIREFOX:
        calm = {"ui.prefersReducedMotion": 1}
        return playwright.firefox.launch(
            channel="moz-firefox", executable_path=FIREFOX, firefox_user_prefs=calm
        )
    return playwright.chromium.launch(executable_path=find_chromium(playwright), args=QUIET)


def streamlit_run(script, *flags):
    return [sys.executable, "-m", "streamlit", "run", str(script), *flags, "--server.port"]


# $SUBLINEAR names another installation's command, to test that one instead.
INSTALLED = os.environ.get("SUBLINEAR")
THIS_ONE = [sys.executable, "-c", "from sublinear_core.cli import main; main()"]
SUBLINEAR = [*([INSTALLED] if INSTALLED else THIS_ONE), "--no-browser", "--port"]


@contextmanager
def serve(command=SUBLINEAR):
    """Run a command, which ends in its port flag, from an empty folder. Yields its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        server = subprocess.Popen([*command, str(port)], cwd=folder, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + 60
            while not _listening(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The server did not start:\n{log.read()}")
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()
            server.wait()


def _listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class Lab:
    """One visitor's tab. It notes every script error and every request to another host."""

    def __init__(self, context, address, size=(1366, 768), **media):
        self.address = address
        self.page = page = context.new_page()
        page.set_viewport_size({"width": size[0], "height": size[1]})
        if not FIREFOX:
            page.emulate_media(**media)
        self.player = page.get_by_test_id("player")
        self.faults = []
        page.on("pageerror", lambda error: self.faults.append(f"script error: {error.stack}"))
        page.on("console", self._console)
        page.on("request", lambda request: self._request(request.url))
        page.on("websocket", lambda websocket: self._request(websocket.url))

    def _console(self, message):
        # On a deep link, Streamlit first tries its own endpoints below the page's path.
        if message.type == "error" and "/_stcore/" not in message.location["url"]:
            self.faults.append(f"console: {message.text} {message.location['url']}")

    def _request(self, url):
        parts = urlsplit(url)
        if parts.scheme not in ("data", "blob") and parts.netloc != urlsplit(self.address).netloc:
            self.faults.append(f"outside request: {url}")

    def open(self, path="/"):
        self.page.goto(self.address + path)
        return self.ready()

    def go(self, link):
        """Go to another link as the Back button does, which is much quicker than loading it."""
        self.page.evaluate(
            "link => { history.pushState({}, '', link); dispatchEvent(new Event('popstate')) }",
            link,
        )
        return self

    def follow(self, link):
        """The same for a link to a new run, and wait for its player."""
        with self.new_run():
            return self.go(link)

    def ready(self):
        self.page.wait_for_selector(READY, state="attached")
        return self

    @contextmanager
    def new_run(self):
        """Wait for what is done inside to replace the player."""
        self.player.evaluate_all("players => players.forEach((one) => { one.dataset.old = '' })")
        yield
        self.ready()

    def expect_alert(self, text):
        """Earlier ones may still be there, so it waits for one that has this text."""
        expect(self.page.get_by_test_id("stAlert").filter(has_text=text)).to_be_visible()

    def problems(self):
        found = self.faults + self.page.get_by_test_id("stException").all_inner_texts()
        self.faults = []
        return found

    def __getitem__(self, name):
        value = self.player.get_attribute(f"data-{name}")
        return int(value) if value.isdigit() else value

    def part(self, name):
        return self.player.locator(f".sl-{name}")

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)

    def until(self, kind):
        """Step forward to the next step of this kind."""
        for _ in range(2000):
            self.press("ArrowRight")
            if self["kind"] == kind:
                return
        raise AssertionError(f"No {kind} step came.")

    def seek(self, step):
        self.part("scrubber").fill(str(step))
        expect(self.player).to_have_attribute("data-step", str(step))

    def _frames(self):
        self.page.evaluate(
            "async () => { for (let k = 0; k < 4; k++) await new Promise(requestAnimationFrame) }"
        )

    def settle(self):
        """Wait for the camera to stop."""
        self._frames()
        expect(self.part("stage")).to_have_attribute("data-moving", "false")

    def picture(self):
        """All that the player shows, in a form that can be compared."""
        self.settle()
        return self.player.evaluate(PICTURE)

    def field(self, label):
        return self.page.get_by_test_id("stSidebar").get_by_role(
            "spinbutton", name=label, exact=True
        )

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label)
        box.scroll_into_view_if_needed()
        self._frames()  # A scroll that is reported after the click would close the list.
        box.click()
        self.page.get_by_role("option", name=option, exact=True).click()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator(".st-key-upload input[type=file]").set_input_files(file)
