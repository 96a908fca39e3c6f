"""Setting a student an algorithm to write, and checking what they wrote."""
