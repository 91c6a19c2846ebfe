"""The patmt translation engine."""
