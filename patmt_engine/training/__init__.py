"""What training derives from the examples: alignments, word dictionary, models, index."""
