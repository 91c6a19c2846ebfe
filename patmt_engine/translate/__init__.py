"""From a text to its ranked candidates. Start with `pipeline.py`."""
