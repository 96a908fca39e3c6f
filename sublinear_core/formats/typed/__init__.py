"""Graphs as people type them, such as a-b or a: b, c."""
