"""The patmt window."""
