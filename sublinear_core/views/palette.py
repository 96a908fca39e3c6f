"""One colour for one meaning, in the graph, the text and the charts.

Each stands out against both white and near-black. None is ever the only signal: shapes, dashes
and ticks say the same thing.
"""

PALETTE = {
    "sample": "#1f6fd0",  # This sample's region, and the estimate made from the samples.
    "active": "#f0a020",  # What is being worked on now.
    "true": "#00875a",  # The truth, and an edge that is in the matching.
    "stop": "#d1402a",  # A cut-off, a witness, a broken promise.
    "aside": "#a35fd0",  # A reference figure beside the truth.
}
GREY = "#8b94a3"  # What has not been seen. assets/player/graph/marks.js has it too.

# For methods that are compared. Green and red are left out, since they mean right and wrong.
METHODS = (PALETTE["sample"], PALETTE["active"], PALETTE["aside"], "#22a7c4", "#96623a")
