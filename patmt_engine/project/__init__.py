"""The public Project: wires the parts together."""
