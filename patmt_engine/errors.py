"""The failures that callers are expected to handle."""


class PatmtError(Exception):
    """A failure whose message names the cause and can be shown to the user as it is."""


class CancelledError(PatmtError):
    """Raised by a progress callback to stop the work that called it."""

    def __init__(self, message: str = "Cancelled.") -> None:
        super().__init__(message)


class DoubtfulPairError(PatmtError):
    """A pair seems swapped or untranslated, and is learned only if the caller insists."""


class TooLongError(PatmtError):
    """A text is over the limit of one translation."""
