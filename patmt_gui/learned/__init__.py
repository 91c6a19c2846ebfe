"""The Learned workspace."""
