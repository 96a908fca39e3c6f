"""A run's explored region as a pyvis network."""

import os
import webbrowser
from pathlib import Path

from jinja2 import FileSystemLoader
from pyvis.network import Network

from sublinear_core.common.paths import ASSETS, package_folder
from sublinear_core.trace.recording import Recording
from sublinear_core.trace.scene import explored_scene
from sublinear_core.views.palette import PALETTE

_EDGE_LENGTH = 70


class _Utf8Network(Network):  # type: ignore[misc]
    """pyvis writes in the locale's encoding, which may not hold vis-network's own source."""

    def write_html(
        self,
        name: str | os.PathLike[str],
        local: bool = True,
        notebook: bool = False,
        open_browser: bool = False,
    ) -> None:
        """`show` and `save_graph` also write through this."""
        path = Path(name)
        path.write_bytes(self.generate_html(notebook=notebook).encode(errors="replace"))
        if open_browser:
            webbrowser.open(path.resolve().as_uri())


def explored_network(recording: Recording) -> Network:
    """Sampled vertices are diamonds. Of a graph too large to draw, only the first window shows."""
    run_index = recording.run_index
    if recording.drawn:
        roots, queries = set(run_index.first_sampled), list(run_index.first_asked.values())
    else:
        log = recording.window_log(0)
        roots, queries = log.roots(), log.queries
    scene = explored_scene(recording.job.graph, roots, queries)

    network = _Utf8Network(cdn_resources="in_line")
    if not recording.drawn and len(run_index.windows) > 1:
        shown = run_index.windows[1].sample - 1
        network.heading = f"The first {shown:,} of {recording.result.samples:,} samples"
    network.toggle_physics(False)
    network.options.edges.smooth.enabled = False
    # pyvis's own template loads Bootstrap from another host.
    folders = [ASSETS, package_folder("pyvis") / "lib"]
    network.templateEnv.loader, network.path = FileSystemLoader(folders), "network.html"
    network.prep_notebook()
    # Its add_node and add_edge take quadratic time, so the lists are filled directly.
    for v, name, x, y in zip(scene["ids"], scene["names"], scene["x"], scene["y"], strict=True):
        network.node_map[v] = {
            "id": v,
            "label": name,
            "x": x * _EDGE_LENGTH,
            "y": y * _EDGE_LENGTH,
            "size": 12,
            "shape": "diamond" if v in roots else "dot",
            "color": PALETTE["active" if v in roots else "sample"],
        }
    network.nodes, network.node_ids = list(network.node_map.values()), scene["ids"]
    network.edges = [
        {"from": scene["ids"][a], "to": scene["ids"][b], "color": PALETTE["sample"], "width": 2}
        for a, b in scene["edges"]
    ]
    return network
