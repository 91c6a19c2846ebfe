"""The tables added to the first format, a module for each. `schema.py` gives their order."""
