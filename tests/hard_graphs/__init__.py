"""Graphs built to make the algorithms miss, and the means to measure how often they do.

docs/reference/algorithms/calibration.md has the method and the results.
"""
