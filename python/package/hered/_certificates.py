"""What a certificate proves, and how."""

from __future__ import annotations

import html
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from . import _hered
from ._arguments import Source


@dataclass(frozen=True)
class KRange:
    """The values of k from `least` to `greatest`, which is None if there is no upper end."""

    least: int
    greatest: int | None

    def __contains__(self, k: int) -> bool:
        return self.least <= k and (self.greatest is None or k <= self.greatest)

    def __str__(self) -> str:
        if self.greatest is None:
            return f"k >= {self.least}"
        if self.greatest == self.least:
            return f"k = {self.least}"
        return f"{self.least} <= k <= {self.greatest}"


class Explanation:
    """A proof in words. It shows as an overview at a prompt, and as a page in a notebook."""

    def __init__(self, certificate: bytes, source: Source | None = None) -> None:
        self._certificate = certificate
        self._source = source
        self._overview = _hered.explain(certificate, source, "overview").rstrip()

    def text(self) -> str:
        """The whole proof as text."""
        return _hered.explain(self._certificate, self._source, "text")

    def html(self) -> str:
        """The whole proof as one web page that needs no network."""
        return _hered.explain(self._certificate, self._source, "html")

    def __repr__(self) -> str:
        return self._overview

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        return (
            '<iframe title="Proof" sandbox="allow-scripts" '
            'style="width: 100%; height: 40em; border: 0" '
            f'srcdoc="{html.escape(self.html())}"></iframe>'
        )


@dataclass(frozen=True)
class Verified:
    """A certificate that the verifier has accepted. In an `if`, it counts as its verdict."""

    verdict: bool
    """Whether the sentence holds in H_k."""
    k: int
    """The k that was asked about."""
    range: KRange
    """Every k for which the same proof gives the same verdict."""
    set_theory: Literal["ZF", "ZFC"] | None
    """If not None, the verdict also holds in V_ω and in every model of this theory."""
    digest: str = field(repr=False)
    """What identifies k and the sentence."""
    format: int = field(repr=False)
    """The version of the certificate's format."""
    certificate: bytes = field(repr=False)
    """The contents of its `.hcert` file."""

    @property
    def sentence(self) -> str:
        """The sentence as the verifier prints it, with its notation unfolded."""
        return _hered.sentence(self.certificate)

    def explain(self) -> Explanation:
        """Tells the proof."""
        return Explanation(self.certificate)

    def __bool__(self) -> bool:
        return self.verdict


def fields_of(proved: _hered.Proved) -> dict[str, Any]:
    """The fields of a `Verified`."""
    return {**proved, "range": KRange(*proved["range"])}


def contents_of(certificate: bytes | PathLike[str]) -> bytes:
    if isinstance(certificate, PathLike):
        return Path(certificate).read_bytes()
    if isinstance(certificate, bytes | bytearray | memoryview):
        return bytes(certificate)
    raise TypeError(f"expected bytes or a pathlib.Path, not {type(certificate).__name__}")


def verify(certificate: bytes | PathLike[str], *, digest: str | None = None) -> Verified:
    """Checks a certificate with the trusted verifier alone, or raises `RejectedError`.

    A certificate states its own sentence. With a `digest`, it must be for that statement.
    """
    return Verified(**fields_of(_hered.verify(contents_of(certificate), digest)))


def explain(certificate: bytes | PathLike[str]) -> Explanation:
    """Tells a certificate's proof, or raises a `RejectedError` that shows the failing step."""
    return Explanation(contents_of(certificate))
