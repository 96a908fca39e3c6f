"""Drives a player that is a notebook's output."""

from playwright.sync_api import expect

LIGHT, DARK = "rgb(255, 255, 255)", "rgb(17, 17, 17)"

# The frame is as tall as its page, and no control lies outside it.
WHOLE = """() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    const inside = [...document.querySelectorAll(".sl-controls :is(button, select, input)")]
        .map((control) => control.getBoundingClientRect())
        .every(({ right, bottom }) => right <= innerWidth && bottom <= innerHeight);
    const spare = innerHeight - document.body.offsetHeight;
    return inside && scrollWidth <= innerWidth && scrollHeight <= innerHeight && spare <= 1;
}"""


class Output:
    """The player of this number in a page, or in a frame of one."""

    def __init__(self, within, number=0):
        # It is found only once, since Playwright takes most of a second over so long a srcdoc.
        self.element = within.locator("iframe[title^=Player]").nth(number).element_handle()
        self.frame = self.element.content_frame()
        self.player = self.frame.get_by_test_id("player")

    def show(self):
        self.element.evaluate("frame => frame.scrollIntoView({ block: 'center' })")
        self.player.locator(".sl-plot .main-svg").first.wait_for()
        return self

    def click(self):
        self.player.locator(".sl-question").click()

    def step(self):
        return int(self.player.get_attribute("data-step"))

    def size(self):
        return tuple(self.frame.evaluate("[innerWidth, innerHeight]"))

    def expect_whole(self):
        self.frame.wait_for_function(WHOLE)

    def expect_paper(self, color):
        expect(self.player).to_have_css("background-color", color)
