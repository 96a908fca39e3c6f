"""Estimators of the size of a smallest vertex cover."""
