import json

import sublinear_core as sl
from sublinear_core.links import graph_sources
from sublinear_core.links.parse_link import read_link
from sublinear_core.ui.quick_run import quick_run
from sublinear_core.ui.served_runs import run_id

LINK = {"algorithm": "components", "graph": "islands:n=1e12", "eps": "0.05"}


def test_it_is_the_run_that_the_page_will_show_and_can_bring_its_end():
    data = json.loads(quick_run(LINK | {"step": "1"}, ""))
    assert data["id"] == run_id(read_link(LINK, None)[0], 0)
    end, steps = json.loads(data["end"]), json.loads(data["payload"])["run"]["steps"]
    assert 0 < end["first"] == steps - len(end["rows"])
    assert json.loads(quick_run(LINK, ""))["end"] is None


def test_a_long_run_a_bad_value_and_anothers_upload_are_left_to_the_page():
    assert quick_run(LINK | {"eps": "0.008"}, "") is None
    assert quick_run(LINK | {"eps": "7"}, "") is None
    upload = {"graph": graph_sources.add_upload(sl.generate("path:n=3"), "a.txt", "me")}
    assert quick_run(upload, "me") is not None
    assert quick_run(upload, "you") is None
