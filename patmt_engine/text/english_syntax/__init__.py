"""A light analysis of English: parts of speech in context, verb groups, phrases and clauses."""
