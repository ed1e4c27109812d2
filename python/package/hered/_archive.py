"""Folders of certificates."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeAlias

from . import _hered
from ._arguments import Format, Text
from ._certificates import Verified, contents_of, fields_of
from ._sentences import digest, written
from .errors import ArchiveError

Proof: TypeAlias = Verified | bytes | PathLike[str]


class Entry(NamedTuple):
    """A line of an archive's manifest, as it is stated there. `Archive.verify` checks them all."""

    name: str
    k: int
    verdict: bool
    digest: str
    source: str
    sentence: str


class Archive:
    """A folder of certificates with a manifest of their names, as `hered batch` writes it.

    The folder must be an archive already, unless `create` is true.
    """

    def __init__(self, folder: str | PathLike[str], *, create: bool = False) -> None:
        self.folder = Path(folder).absolute()
        _hered.archive_open(self.folder, create)

    def add(self, name: str, proof: Proof) -> None:
        """Verifies a decision or a certificate, and stores it under a name."""
        self.update({name: proof})

    def update(self, proofs: Mapping[str, Proof]) -> None:
        """Adds many, and writes the manifest only once."""
        rows = [
            (name, proof.certificate, written(proof))
            if isinstance(proof, Verified)
            else (name, contents_of(proof), "")
            for name, proof in proofs.items()
        ]
        _hered.archive_add(self.folder, rows)

    def entries(self) -> list[Entry]:
        """The lines of the manifest."""
        return [Entry(*line) for line in _hered.archive_entries(self.folder)]

    def get(self, digest: str) -> Verified | None:
        """Verifies the certificate of the statement with this digest, if there is one."""
        proved = _hered.archive_get(self.folder, digest)
        return None if proved is None else Verified(**fields_of(proved))

    def find(self, sentence: Text, k: int, *, format: Format | None = None) -> Verified | None:
        """Verifies the certificate of this sentence at this k, if there is one."""
        return self.get(digest(sentence, k, format=format))

    def verify(self) -> str:
        """Verifies every certificate and the manifest, and gives the digest of the whole archive.

        If it is not sound, the `ArchiveError` has a line for each fault.
        """
        whole, faults = _hered.archive_verify(self.folder)
        if whole is None:
            raise ArchiveError("\n".join(faults))
        return whole

    def __repr__(self) -> str:
        return f"Archive({str(self.folder)!r})"
