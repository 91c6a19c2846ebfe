"""The database file: connections, schema, changes and their history."""
