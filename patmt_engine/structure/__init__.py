"""Long Japanese sentences, translated by their case structure."""
