"""Estimators of the number of connected components."""
