"""From Japanese tokens to a dependency tree."""
