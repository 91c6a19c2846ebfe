"""For a program that embeds the engine: its first start, and its log."""

from patmt_engine.compiling.ahead import compile_ahead
from patmt_engine.log import bug_report, log_error, log_event

__all__ = ["bug_report", "compile_ahead", "log_error", "log_event"]
