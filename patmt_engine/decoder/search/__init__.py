"""Chart search with cube pruning."""
