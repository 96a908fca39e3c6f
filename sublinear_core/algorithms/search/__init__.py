"""Ways of exploring a graph that several algorithms share."""
