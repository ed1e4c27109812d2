"""`decide`, `scan` and `digest`."""

import pickle
from pathlib import Path
from typing import Any

import pytest

import hered

UNION = "∀a ∃x (x = ⋃a)"
PAIRS = "∀x ∀y ∃z (x ∈ z ∧ y ∈ z)"


def test_a_false_sentence_has_a_counterexample_and_a_certificate() -> None:
    decision = hered.decide(UNION, k=2, timeout=60)
    assert decision.verdict is False
    assert not decision
    assert (decision.k, decision.set_theory) == (2, None)
    assert 2 in decision.range
    assert 1 not in decision.range
    assert decision.example is not None
    assert len(frozenset().union(*decision.example["a"])) > 2
    assert not hered.evaluate("∃x (x = ⋃a)", 2, decision.example)
    assert hered.verify(decision.certificate, digest=hered.digest(UNION, 2)).verdict is False


def test_a_proof_that_never_uses_the_bound_holds_in_zf() -> None:
    decision = hered.decide(PAIRS, 2**32 - 1)
    assert decision
    assert (decision.range, decision.set_theory) == (hered.KRange(2, None), "ZF")
    assert str(decision.range) == "k >= 2"
    assert decision.example is None


def test_the_certificate_can_be_kept_to_format_1() -> None:
    separation = "∀a ∀b ∃x (x = a ∩ b)"
    assert hered.decide(separation, 3).format == 2
    assert hered.decide(separation, 3, cert_format=1).format == 1
    assert hered.scan(separation, range(3, 4), cert_format=1).decisions[0].format == 1
    assert hered.evaluate(separation, 3, cert_format=1).format == 1


def test_a_decision_can_be_sent_to_another_process() -> None:
    decision = hered.decide(UNION, 2)
    copy = pickle.loads(pickle.dumps(decision))
    assert (copy, copy.example) == (decision, decision.example)


def test_a_path_is_a_file_and_brings_its_includes_and_notes(tmp_path: Path) -> None:
    (tmp_path / "all.ax").write_text("fof(all, axiom, ?[X]: ![Y]: member(Y, X)).")
    (tmp_path / "a.p").write_text("include('all.ax'). fof(goal, conjecture, ?[X]: member(X, X)).")
    decision = hered.decide(tmp_path / "a.p", 2)
    assert decision.verdict is True
    assert any("vacuous" in note for note in decision.notes)
    with pytest.raises(FileNotFoundError):
        hered.decide(tmp_path / "missing.hk", 2)


def test_a_readers_warning_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(UserWarning, match="clauses") as caught:
        assert hered.decide("p cnf 1 2\ne 1 0\n1 0\n", 1, format="qdimacs")
    assert caught[0].filename == __file__


def test_bad_text_is_pointed_at() -> None:
    with pytest.raises(hered.InputError) as caught:
        hered.decide("forall x.\n x in y", 2)
    error = caught.value
    assert isinstance(error, ValueError)
    assert (error.line, error.column) == (2, 7)
    assert "`y`" in str(error)
    assert " x in y" in str(error)
    assert pickle.loads(pickle.dumps(error)).column == 7


@pytest.mark.parametrize(
    ("change", "kind"),
    [
        ({"k": -1}, hered.InputError),
        ({"k": 2**32}, hered.InputError),
        ({"k": 2.0}, TypeError),
        ({"sentence": "\ud800"}, hered.InputError),
        ({"sentence": ""}, hered.InputError),
        ({"sentence": None}, TypeError),
        ({"sentence": "p cnf 1 1\n1 0\n", "k": 0}, hered.InputError),
        ({"format": "smtlib"}, hered.InputError),
        ({"format": "tptp"}, hered.InputError),
        ({"cert_format": 3}, hered.InputError),
        ({"timeout": -1}, hered.InputError),
        ({"timeout": float("nan")}, hered.InputError),
        ({"max_memory": -1}, hered.InputError),
        ({"max_memory": "1G"}, TypeError),
    ],
)
def test_a_bad_argument_is_refused(change: dict[str, Any], kind: type[Exception]) -> None:
    with pytest.raises(kind):
        hered.decide(**{"sentence": PAIRS, "k": 2, **change})


def test_a_scan_covers_more_than_it_was_asked() -> None:
    for scan in (hered.scan(PAIRS), hered.scan(PAIRS, None), hered.scan(PAIRS, range(3))):
        assert [scan.verdict(k) for k in (0, 1, 2, 10**6)] == [False, False, True, True]
        assert str(scan) == "false for 0 ≤ k ≤ 1\ntrue for every k ≥ 2"
        assert scan.decisions[-1].set_theory == "ZF"
    assert hered.scan(UNION, range(2)).verdict(2) is None


@pytest.mark.parametrize("ks", [range(0), range(0, 9, 2), range(-1, 3), range(2**32 + 1)])
def test_a_scan_takes_consecutive_values_of_k(ks: range) -> None:
    with pytest.raises(hered.InputError):
        hered.scan(PAIRS, ks)
