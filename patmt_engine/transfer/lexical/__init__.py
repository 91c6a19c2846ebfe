"""English words for the nodes, and English relations for the arcs."""
