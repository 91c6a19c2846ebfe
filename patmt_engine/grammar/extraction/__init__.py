"""Rules from examples: retrieval, extraction, counting and selection."""
