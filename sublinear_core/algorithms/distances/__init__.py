"""How many edges must change to give a graph a property."""
