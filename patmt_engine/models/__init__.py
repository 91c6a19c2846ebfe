"""What training derives from the examples, and how it is kept."""
