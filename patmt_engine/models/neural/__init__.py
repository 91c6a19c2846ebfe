"""The word network: a small neural model of word choice."""
