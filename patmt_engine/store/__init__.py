"""The SQLite database of a project."""
