"""From a tree with its choices made to English."""
