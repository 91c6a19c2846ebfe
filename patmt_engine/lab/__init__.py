"""Experiments on a project: explaining, browsing, evaluating and judging."""
