"""Public names beyond those of `patmt_engine` itself, a module for each topic."""
