"""Remakes docs/pictures: `python -m tests.browser.doc_pictures`.

docs/guide/tour.md takes the same steps and quotes the figures, so read it beside new pictures.
"""

import io

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from sublinear_core.common.paths import APP_ROOT
from tests.browser.driver import CONTEXT, THIS_ONE, Lab, launch, serve
from tests.solutions import textbook

PICTURES = APP_ROOT / "docs" / "pictures"
FRAMES, FRAME_MS = 44, 900


def shot(target):
    """With a palette, which makes the file a third of the size."""
    picture = Image.open(io.BytesIO(target.screenshot())).convert("RGB")
    return picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)


def save(lab, name):
    expect(lab.page.get_by_test_id("stApp")).to_have_attribute(
        "data-test-script-state", "notRunning"
    )
    lab.page.wait_for_timeout(1000)  # What the last rerun replaced fades out.
    shot(lab.page).save(PICTURES / f"tour-{name}.png", optimize=True)


def tour(lab):
    lab.open("/step?example=small")
    lab.press("m")
    lab.settle()
    save(lab, "step")

    lab.follow("/step?example=main&step=1e9&focus=chart")
    with lab.new_run():
        lab.type("ε", "0.05")
    save(lab, "answer")

    with lab.new_run():
        lab.page.get_by_role("slider", name="Drag n").press("End")
    save(lab, "trillion")

    lab.go("/trials?example=main&trials=200")
    expect(lab.page.locator(".st-key-histogram .barlayer .point")).to_have_count(200)
    save(lab, "trials")


def animation(lab):
    lab.open("/step?algorithm=matching&example=small")
    frames = []
    for _ in range(FRAMES):
        lab.settle()
        frames.append(Image.open(io.BytesIO(lab.player.screenshot())).convert("RGB"))
        lab.press("ArrowRight")
    # With one palette for all, a frame stores only what has changed.
    palette = frames[FRAMES // 2].quantize(128, Image.Quantize.MAXCOVERAGE, kmeans=1)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(
        PICTURES / "stepper.gif", save_all=True, append_images=rest, duration=FRAME_MS, loop=0
    )


def own_code(lab):
    lab.open("/step?algorithm=mine-components&example=small")
    for _ in range(3):
        lab.until("asked")
    lab.settle()
    shot(lab.player).save(PICTURES / "own-code.png", optimize=True)


def main():
    command = [*THIS_ONE, "--code", textbook.__file__, "--no-browser", "--port"]
    with sync_playwright() as playwright, serve() as address, serve(command) as with_code:
        context = launch(playwright).new_context(**CONTEXT)
        for make in (tour, animation, own_code):
            lab = Lab(
                context,
                with_code if make is own_code else address,
                reduced_motion="reduce",
                color_scheme="light",
            )
            make(lab)
            assert lab.problems() == []
            lab.page.close()


if __name__ == "__main__":
    main()
