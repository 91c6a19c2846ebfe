"""Fetches and reads the starter data and the sample."""
