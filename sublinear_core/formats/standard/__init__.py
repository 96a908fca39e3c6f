"""Readers of the formats that have a specification. See docs/reference/formats.md."""
