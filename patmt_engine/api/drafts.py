"""Engines that make drafts for patmt to repair. A project's are `Project.engines`."""

from patmt_engine.engines.base import DraftEngine, EngineError
from patmt_engine.engines.fetching import ARGOS_URL, fetch_argos, install_model_runner
from patmt_engine.engines.local_model import can_run_models
from patmt_engine.engines.registry import Engines

__all__ = [
    "ARGOS_URL",
    "DraftEngine",
    "EngineError",
    "Engines",
    "can_run_models",
    "fetch_argos",
    "install_model_runner",
]
