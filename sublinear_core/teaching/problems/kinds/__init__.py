"""The generators, in one module for each lesson."""
