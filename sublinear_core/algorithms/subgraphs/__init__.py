"""Estimators of the numbers of triangles and stars."""
