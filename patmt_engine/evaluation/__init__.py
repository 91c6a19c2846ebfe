"""Measuring and tuning a project."""
