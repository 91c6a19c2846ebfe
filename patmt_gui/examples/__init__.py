"""The Examples workspace and the concordance."""
