"""The exceptions that hered raises."""


class Error(Exception):
    """The base of all exceptions of hered."""


class InputError(Error, ValueError):
    """A text or an argument makes no sense. For a text, the message draws the place.

    `line` and `column` give that place, counted from 1, or are None.
    """

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class LimitError(Error):
    """There is no answer within a limit. `limit` is "time", "memory" or "size"."""

    def __init__(self, message: str, limit: str = "time") -> None:
        super().__init__(message)
        self.limit = limit


class RejectedError(Error):
    """A certificate is damaged, does not prove its verdict, or is for another statement."""


class ArchiveError(Error):
    """An archive is damaged, cannot be read or written, or refuses a certificate."""


class BugError(Error):
    """A fault in hered itself. No wrong verdict comes of it, and later calls work as before."""
