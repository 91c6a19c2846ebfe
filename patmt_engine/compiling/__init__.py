"""Shortens the one long wait on a new computer, while Numba compiles the kernels."""
