"""Rules and features from what the translator confirmed."""
