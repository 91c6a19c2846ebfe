"""The public `Project`, which wires the store, the file formats and the translator together."""
