"""Formulas and terms with free variables."""

from dataclasses import dataclass, field
from typing import Literal

from . import _hered
from ._arguments import Text, bound, heeded, limits, source_of
from ._certificates import Verified, fields_of
from ._sets import Set, Values, from_table, to_table


@dataclass(frozen=True)
class Elimination:
    """A formula without unbounded quantifiers. It prints as that formula."""

    formula: str
    equivalence: Verified = field(repr=False)
    """The proof that it is equivalent to the given formula in H_k."""

    def __str__(self) -> str:
        return self.formula


def evaluate(
    formula: Text,
    k: int,
    values: Values | None = None,
    *,
    timeout: float | None = None,
    max_memory: int | None = None,
    cert_format: Literal[1, 2] = 2,
) -> Verified:
    """Decides a formula in H_k, with a nested frozenset in `values` for each free variable."""
    table, allowed = to_table(values or {}), limits(timeout, max_memory, cert_format)
    proved = heeded(_hered.evaluate(source_of(formula), bound(k), table, allowed))
    return Verified(**fields_of(proved))


def evaluate_term(
    term: Text,
    k: int,
    values: Values | None = None,
    *,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Set:
    """The members that a term has in H_k. If there are more than k, it is no set of H_k."""
    table, allowed = to_table(values or {}), limits(timeout, max_memory)
    return from_table(heeded(_hered.evaluate_term(source_of(term), bound(k), table, allowed)))[""]


def qe(
    formula: Text,
    k: int,
    *,
    form: Literal["boolean", "exists", "forall", "free"] = "boolean",
    timeout: float | None = None,
    max_memory: int | None = None,
    cert_format: Literal[1, 2] = 2,
) -> Elimination:
    """Eliminates the unbounded quantifiers of a formula in H_k. The forms are as for `hered qe`."""
    allowed = limits(timeout, max_memory, cert_format)
    text, proved = heeded(_hered.eliminate(source_of(formula), bound(k), form, allowed))
    return Elimination(text, Verified(**fields_of(proved)))
