"""The search for the best combinations of patterns and phrase pairs."""
