"""A student's own algorithm: loading it, running it safely, and telling its steps."""
