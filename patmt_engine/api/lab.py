"""What `Lab.try_pairs` returns."""

from patmt_engine.lab.trials import Reach, Trial

__all__ = ["Reach", "Trial"]
