"""Visitors who open one graph together share its layout."""

import time
from concurrent.futures import ThreadPoolExecutor

import sublinear_core as sl
from sublinear_core.trace import scene


def test_a_graph_is_laid_out_once_for_all_who_ask_together(monkeypatch):
    laid_out, layout = [], scene.layout

    def slowly(*args, **kwargs):
        laid_out.append(args)
        time.sleep(0.05)
        return layout(*args, **kwargs)

    monkeypatch.setattr(scene, "layout", slowly)
    graph = sl.generate("grid:n=42,removed=0.2,seed=9137")
    with ThreadPoolExecutor(6) as pool:
        scenes = list(pool.map(scene.whole_scene, [graph] * 6))
    assert len(laid_out) == 1
    assert all(each is scenes[0] for each in scenes)
