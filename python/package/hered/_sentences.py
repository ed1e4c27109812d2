"""Deciding a sentence, at one k or at many."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from . import _hered
from ._arguments import GREATEST_K, Format, Source, Text, bound, heeded, limits, source_of
from ._certificates import Explanation, Verified, fields_of
from ._sets import Set, from_table
from .errors import InputError, LimitError


@dataclass(frozen=True)
class Decision(Verified):
    """A verdict with its certificate, and what belongs beside it."""

    example: dict[str, Set] | None = field(repr=False, compare=False)
    """Sets for the outer quantifiers of a true ∃ or a false ∀. `evaluate` can certify them."""
    notes: tuple[str, ...] = field(compare=False)
    """Remarks that the verdict should not be read without."""
    inconclusive: bool = field(repr=False, compare=False)
    """Whether the verdict may not carry over to the problem of a TPTP file. A note says why."""
    _source: Source = field(repr=False, compare=False)

    def explain(self) -> Explanation:
        """Tells the proof, in the words of the sentence's own definitions."""
        return Explanation(self.certificate, self._source)


@dataclass(frozen=True, repr=False)
class Scan:
    """How a verdict varies with k. It shows as a line for each stretch of k with one verdict."""

    decisions: tuple[Decision, ...]
    """In the order of k. Each covers its whole `range`."""
    _text: str

    def verdict(self, k: int) -> bool | None:
        """The verdict at `k`, or None if no certificate covers it."""
        return next((it.verdict for it in self.decisions if k in it.range), None)

    def __repr__(self) -> str:
        return self._text.rstrip()


class ScanLimitError(LimitError):
    """A limit ended a scan. The verdicts up to then are in `scan`."""

    scan: Scan


def _decision(decided: _hered.Decided, source: Source) -> Decision:
    example = decided["example"]
    return Decision(
        **fields_of(decided["proved"]),
        example=None if example is None else from_table(example),
        notes=tuple(decided["notes"]),
        inconclusive=decided["inconclusive"],
        _source=source,
    )


def written(verified: Verified) -> str:
    """The sentence as the user wrote it, if it reads back without options, or else nothing."""
    if isinstance(verified, Decision) and not (verified._source.path or verified._source.format):
        return verified._source.content.decode()
    return ""


def decide(
    sentence: Text,
    k: int,
    *,
    format: Format | None = None,
    timeout: float | None = None,
    max_memory: int | None = None,
    cert_format: Literal[1, 2] = 2,
) -> Decision:
    """Decides whether a sentence holds in H_k.

    `sentence` is the text itself, or a `pathlib.Path`. Its `format` is recognised unless it is
    given. `timeout` is in seconds and `max_memory` in bytes, and either raises `LimitError`.
    With `cert_format=1`, the certificate is one that every release of the verifier reads.
    """
    source, allowed = source_of(sentence, format), limits(timeout, max_memory, cert_format)
    return _decision(heeded(_hered.decide(source, bound(k), allowed)), source)


def scan(
    sentence: Text,
    k: range | None = range(9),
    *,
    format: Format | None = None,
    timeout: float | None = None,
    max_memory: int | None = None,
    cert_format: Literal[1, 2] = 2,
) -> Scan:
    """Decides a sentence for each k of a range, skipping those that a certificate covers already.

    With `k=None` it goes on until every k is covered, which may never happen. The limits are for
    the whole scan, and raise a `ScanLimitError` that has the verdicts so far.
    """
    if k is None:
        k = range(GREATEST_K + 1)
    if not isinstance(k, range):
        raise TypeError(f"k must be a range or None, not {type(k).__name__}")
    if k.step != 1 or not k:
        raise InputError(f"k must be a range of consecutive numbers, such as range(9), not {k}")
    source, ends = source_of(sentence, format), (bound(k[0]), bound(k[-1]))
    scanned = heeded(_hered.scan(source, *ends, limits(timeout, max_memory, cert_format)))
    result = Scan(tuple(_decision(it, source) for it in scanned["decisions"]), scanned["text"])
    if scanned["limit"] is not None:
        message, limit = scanned["limit"]
        error = ScanLimitError(f"{message}\n{result}", limit)
        error.scan = result
        raise error
    return result


def digest(sentence: Text, k: int, *, format: Format | None = None) -> str:
    """What identifies k and a sentence, however its variables are named and its text is spaced."""
    return heeded(_hered.digest(source_of(sentence, format), bound(k)))
