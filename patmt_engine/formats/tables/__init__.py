"""Delimited text and workbooks, which may hold either kind of pair."""
