"""Estimators of the weight of a minimum spanning tree."""
