"""Computes the features of rules and of whole derivations."""
