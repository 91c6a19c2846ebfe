"""Word alignment, and the word probabilities that come of it."""
