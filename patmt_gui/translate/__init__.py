"""The Translate workspace: input, candidates, inspector and target editor."""
