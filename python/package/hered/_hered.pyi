from os import PathLike
from typing import Literal, Protocol, TypeAlias, TypedDict, type_check_only

__all__ = [
    "VERSION",
    "archive_add",
    "archive_entries",
    "archive_get",
    "archive_open",
    "archive_verify",
    "decide",
    "digest",
    "eliminate",
    "evaluate",
    "evaluate_term",
    "explain",
    "scan",
    "sentence",
    "verify",
]

_Limits: TypeAlias = tuple[float | None, int | None, bool]
_Table: TypeAlias = tuple[list[list[int]], list[tuple[str, int]]]

@type_check_only
class _Source(Protocol):
    @property
    def content(self) -> bytes: ...
    @property
    def path(self) -> PathLike[str] | None: ...
    @property
    def format(self) -> str | None: ...

@type_check_only
class Proved(TypedDict):
    certificate: bytes
    k: int
    verdict: bool
    digest: str
    range: tuple[int, int | None]
    set_theory: Literal["ZF", "ZFC"] | None
    format: int

@type_check_only
class Decided(TypedDict):
    proved: Proved
    example: _Table | None
    notes: list[str]
    inconclusive: bool

@type_check_only
class Scanned(TypedDict):
    decisions: list[Decided]
    text: str
    limit: tuple[str, str] | None

VERSION: str

def decide(source: _Source, k: int, limits: _Limits) -> tuple[Decided, list[str]]: ...
def scan(
    source: _Source, least: int, greatest: int, limits: _Limits
) -> tuple[Scanned, list[str]]: ...
def digest(source: _Source, k: int) -> tuple[str, list[str]]: ...
def evaluate(
    source: _Source, k: int, values: _Table, limits: _Limits
) -> tuple[Proved, list[str]]: ...
def evaluate_term(
    source: _Source, k: int, values: _Table, limits: _Limits
) -> tuple[_Table, list[str]]: ...
def eliminate(
    source: _Source, k: int, form: str, limits: _Limits
) -> tuple[tuple[str, Proved], list[str]]: ...
def verify(certificate: bytes, digest: str | None) -> Proved: ...
def sentence(certificate: bytes) -> str: ...
def explain(
    certificate: bytes, source: _Source | None, form: Literal["overview", "text", "html"]
) -> str: ...
def archive_open(folder: PathLike[str], create: bool) -> None: ...
def archive_add(folder: PathLike[str], rows: list[tuple[str, bytes, str]]) -> None: ...
def archive_get(folder: PathLike[str], digest: str) -> Proved | None: ...
def archive_entries(folder: PathLike[str]) -> list[tuple[str, int, bool, str, str, str]]: ...
def archive_verify(folder: PathLike[str]) -> tuple[str | None, list[str]]: ...
