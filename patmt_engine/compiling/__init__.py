"""Shortens the waits for Numba: compiling on a new computer, and loading at every start."""
