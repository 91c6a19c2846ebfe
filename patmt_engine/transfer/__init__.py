"""Long Japanese sentences, translated by their dependency tree."""
