"""Revising and counting documents."""

from patmt_engine.project.revising import revise

__all__ = ["revise"]
