"""Learning from confirmed translations."""
