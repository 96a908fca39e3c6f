"""Checking a run's settings, planning it and executing it."""
