"""A module for each format of document. `registry.py` lists them."""
