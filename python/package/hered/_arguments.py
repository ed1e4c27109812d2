"""Checks the arguments that several functions share."""

import operator
import warnings
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias, TypeVar

from .errors import InputError

GREATEST_K = 2**32 - 1

Text: TypeAlias = str | PathLike[str]
Format: TypeAlias = Literal["hk", "tptp", "qdimacs", "json"]

T = TypeVar("T")


@dataclass(frozen=True)
class Source:
    """What a reader gets."""

    content: bytes
    path: Path | None
    format: Format | None


def source_of(text: Text, format: Format | None = None) -> Source:
    """A string is the text itself, and a path names the file that has it."""
    if isinstance(text, str):
        try:
            return Source(text.encode(), None, format)
        except UnicodeEncodeError as error:
            raise InputError(f"the text is not Unicode: {error}") from None
    if isinstance(text, PathLike):
        return Source(Path(text).read_bytes(), Path(text), format)
    raise TypeError(f"expected a str or a pathlib.Path, not {type(text).__name__}")


def bound(k: int) -> int:
    if not 0 <= operator.index(k) <= GREATEST_K:
        raise InputError(f"k must be a whole number from 0 to {GREATEST_K}, not {k}")
    return operator.index(k)


def limits(
    timeout: float | None, max_memory: int | None, cert_format: int = 2
) -> tuple[float | None, int | None, bool]:
    if timeout is not None and not timeout >= 0:
        raise InputError(f"timeout must be a number of seconds from 0 on, not {timeout}")
    if max_memory is not None and not 0 <= operator.index(max_memory) < 2**64:
        raise InputError(f"max_memory must be a number of bytes from 0 on, not {max_memory}")
    if cert_format not in (1, 2):
        raise InputError(f"cert_format must be 1 or 2, not {cert_format!r}")
    return timeout, max_memory, cert_format == 1


def heeded(warned: tuple[T, list[str]]) -> T:
    """Passes the reader's warnings on to the code that called hered."""
    result, messages = warned
    for message in messages:
        warnings.warn(message, stacklevel=3)
    return result
