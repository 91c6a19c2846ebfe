"""The examples as arrays of numbered words, with a suffix array."""
