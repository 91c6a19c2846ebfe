"""Files translated segment by segment."""
