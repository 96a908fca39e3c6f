"""A run's settings and its graph's source, to and from an address."""
