"""Drafts from other systems: pasted, or made by an engine."""
