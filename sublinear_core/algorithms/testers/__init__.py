"""Property testers: accept a graph that has a property, and reject one that is far from it."""
