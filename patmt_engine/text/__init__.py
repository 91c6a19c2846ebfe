"""Analysis, normalisation, inflection and detokenising."""
