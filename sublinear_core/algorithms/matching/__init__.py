"""Estimators of the size of a matching, and their local oracles."""
