"""`evaluate`, `evaluate_term` and `qe`."""

from itertools import product
from typing import Any

import pytest

import hered
from hered import _sets

ZERO: hered.Set = frozenset()
ONE = frozenset({ZERO})
TWO = frozenset({ZERO, ONE})


def test_formulas_and_terms_agree_with_pythons_own_sets() -> None:
    for x, y in product([ZERO, ONE, frozenset({ONE}), TWO], repeat=2):
        values = {"x": x, "y": y}
        assert hered.evaluate("x ∈ y", 2, values).verdict == (x in y)
        assert hered.evaluate("x ⊊ y", 2, values).verdict == (x < y)
        assert hered.evaluate_term("x ∖ y", 2, values) == x - y


def test_quantifiers_range_over_all_of_h_k() -> None:
    verdicts = [hered.evaluate("∃y (x ⊊ y)", k, {"x": {ZERO, ONE}}).verdict for k in (2, 3)]
    assert verdicts == [False, True]


def test_deep_and_shared_sets_need_no_recursion() -> None:
    chain = shared = ZERO
    for _ in range(10_000):
        chain = frozenset({chain})
    for _ in range(40):
        shared = frozenset({shared, frozenset({shared})})
    table = _sets.to_table({"x": chain, "y": shared})
    assert len(table[0]) == 1 + 10_000 + 2 * 40
    assert hash(_sets.from_table(table)["x"]) == hash(chain)


@pytest.mark.parametrize(
    ("formula", "values", "kind", "message"),
    [
        ("x = x", {"x": TWO}, hered.InputError, "not in H_1"),
        ("x = y", {"x": ONE}, hered.InputError, "y has no value"),
        ("x = x", {"x y": ONE}, hered.InputError, "not the name of a variable"),
        ("{x}", {"x": ONE}, hered.InputError, "evaluate_term"),
        ("x = x", {"x": frozenset({1})}, TypeError, "int"),
        ("x = x", {"x": [ZERO]}, TypeError, "list"),
    ],
)
def test_bad_values_are_refused(
    formula: str, values: dict[str, Any], kind: type[Exception], message: str
) -> None:
    with pytest.raises(kind, match=message):
        hered.evaluate(formula, 1, values)


def test_an_eliminated_formula_is_equivalent_and_can_be_read_again() -> None:
    result = hered.qe("∃y (x ∈ y ∧ y ∈ z)", 1, form="free")
    assert str(result) == result.formula == "z = {{x}}"
    assert hered.verify(result.equivalence.certificate)
    assert hered.evaluate(result.formula, 1, {"x": ZERO, "z": frozenset({ONE})})
    with pytest.raises(hered.InputError, match="k = 1"):
        hered.qe("x ∈ y", 2, form="free")
