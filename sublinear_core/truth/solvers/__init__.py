"""The whole-graph computations that the truths are built from."""
