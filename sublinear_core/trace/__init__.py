"""Recording a run, and replaying windows of it. See docs/developing/architecture.md."""
