"""The counting oracle, the steps and questions of a run, and what an algorithm declares."""
