"""Every size limit of the product. docs/reference/limits.md explains them."""

import os

# A server for a class is stricter, so that no one visitor can fill its memory.
SHARED = os.environ.get("SUBLINEAR_SHARED", "0") not in ("", "0")

FILE_BYTES = 100_000_000
UNPACKED_BYTES = 500_000_000
STORED_VERTICES = 1_000_000 if SHARED else 5_000_000
STORED_EDGES = 2_000_000 if SHARED else 10_000_000
UPLOAD_MEMORY = 600_000_000  # Bytes that a shared server may spend on reading one file.

# The inside of a file.
PACKED_LAYERS = 4
ARCHIVE_FILES = 10_000
FILE_GRAPHS = 1_000
FILE_ATTRIBUTES = 100_000  # Different names, for the vertices or for the edges.
NESTING = 100  # Levels, in XML, GML and DOT.
LINE_CHARACTERS = 1_000_000
CELL_LINES = 50  # Line breaks in one quoted cell.
BESIDE_BYTES = 10_000_000  # A file that only its content shows to be a table of vertices.
WORKBOOK_MEMORY = 2_000_000_000
WORKBOOK_SECONDS = 120
SHEET_CHARACTERS = 100_000_000

# Vertex ids up to here are exact as JavaScript numbers.
IMPLICIT_VERTICES = 10**12

# Point sets.
STORED_POINTS = 200_000 if SHARED else 1_000_000
GENERATED_POINTS = 200_000
IMPLICIT_POINTS = 10**9  # A run holds about √n cells, and triangulates them.
METRIC_POINTS = 10_000  # With distances alone, no method can do with fewer than about n queries.
DRAWN_POINTS = 10_000

# A graph that is scaled up, since its truths are worked out vertex by vertex.
TILE_VERTICES = 100_000
TILE_EDGES = 400_000

EDITED_VERTICES = 150
EDITED_EDGES = 500
LINK_GRAPH_CHARACTERS = 6_000  # Proxies commonly refuse an address of more than 8 kB.

DRAWN_VERTICES = 5_000
DRAWN_EDGES = 20_000
NAMED_VERTICES = 40  # Up to here, a graph is always shown whole, with every name.

# Queries, and separately calls of a local oracle, in the app and on the command line.
RUN_QUERIES = 5_000_000
DRAGGED_QUERIES = 300_000  # A longer run is not made until the slider of ε is let go.
RECORDING_TURN_SECONDS = 0.3  # Then the next visitor's run is begun beside it.

# A student's own code. The whole time and the memory are limited only for a file's.
CODE_QUERIES = 2_000_000
CODE_STALL_SECONDS = 4
CODE_RUN_SECONDS = 120
CODE_MEMORY = 1_000_000_000
CODE_DEPTH = 4_000  # Of calls, which is room for a depth-first search with any usual cap.
CODE_LINE_STEPS = 200_000  # Later samples have a step for each query, and not for each line.
CODE_WINDOW_STEPS = 5_000

# The levels of a spanning tree estimate, likewise.
RUN_LEVELS = 200

# Experiments. A point of a sweep or a comparison is left out if one run would cost more than this.
POINT_QUERIES = 1_000_000
SWEPT_VERTICES = 300_000  # The largest graph that a sweep builds in memory.
PAGE_TRIALS = 2_000
PAGE_RUNS = 10_000  # Trials times the runs in each.
TRIALS = 1_000_000  # In the library and on the command line.
WORKERS = 4  # Or the number of cores, if that is fewer.
TURN_SECONDS = 0.15  # Then a worker finishes its trial, and another visitor's work may come first.

# The player holds one window of a run at a time. A window ends with the sample that fills it.
WINDOW_STEPS = 40_000
WINDOW_VERTICES = 2_500  # Only where the graph is too large to draw whole.
SAMPLE_STEPS = 20_000  # The rest of a longer sample is shown as one step.
CURVE_POINTS = 2_000
COST_POINTS = 500  # Of the queries against the samples.
EXPORT_BYTES = 3_000_000  # Windows are left out of an exported file rather than pass this.

# The uploads that a server keeps, so that a reload finds them again.
KEPT_UPLOADS = 200
KEPT_UPLOAD_BYTES = 250_000_000 if SHARED else 600_000_000
# Recorded runs, and what they hold.
KEPT_RUNS = 100
KEPT_RUN_BYTES = 150_000_000
# Finished experiments, and the trials in them all.
KEPT_EXPERIMENTS = 40
KEPT_TRIALS = 100_000
# Generated graphs, which can be made again.
KEPT_GRAPHS = 64
KEPT_GRAPH_BYTES = 200_000_000
