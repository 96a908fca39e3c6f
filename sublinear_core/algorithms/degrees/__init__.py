"""Estimators of what the degrees decide: a share, their average and their moments."""
