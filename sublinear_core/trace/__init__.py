"""Recording a run as steps, and packing them for the player. See docs/architecture.md."""
