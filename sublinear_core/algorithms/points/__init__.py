"""The weight of the lightest tree through a set of points."""
