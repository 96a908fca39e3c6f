"""Graphs in rows and columns: edge lists, adjacency rows and matrices."""
