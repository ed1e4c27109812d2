"""`verify`, `explain` and archives."""

import csv
import html
import shutil
from pathlib import Path

import pytest

import hered

PAIRS = "∀x ∀y ∃z (x ∈ z ∧ y ∈ z)"


@pytest.mark.parametrize("version", [1, 2])
def test_verify_agrees_with_the_conformance_set(root: Path, version: int) -> None:
    folder = root / f"certs/archive/v{version}"
    lines = (folder / "expected.tsv").read_text().splitlines()
    assert len(lines) > 100
    for row in csv.DictReader(lines, delimiter="\t"):
        if row["outcome"] != "verified":
            with pytest.raises(hered.RejectedError):
                hered.verify(folder / row["file"])
            continue
        verified = hered.verify(folder / row["file"], digest=row["digest"])
        assert (verified.verdict, verified.format) == (row["verdict"] == "true", version)
        greatest = None if row["greatest"] == "-" else int(row["greatest"])
        assert verified.range == hered.KRange(int(row["least"]), greatest)


def test_a_certificate_for_another_statement_is_rejected() -> None:
    certificate = hered.decide(PAIRS, 2).certificate
    assert hered.digest(hered.verify(certificate).sentence, 2) == hered.digest(PAIRS, 2)
    with pytest.raises(hered.RejectedError, match="another sentence or k"):
        hered.verify(certificate, digest=hered.digest(PAIRS, 3))
    with pytest.raises(hered.InputError, match="64 hexadecimal digits"):
        hered.verify(certificate, digest="")


def test_a_proof_is_text_at_a_prompt_and_a_page_in_a_notebook() -> None:
    decision = hered.decide("def loop(a) := ∃b ∈ a (a ∈ b); ∀x ¬loop(x)", 2)
    explanation = decision.explain()
    assert repr(explanation) == str(explanation)
    assert "loop(x)" in str(explanation)
    assert "loop(x)" in explanation.text()
    assert "loop" not in str(hered.explain(decision.certificate))
    frame = explanation._repr_html_()
    assert frame.count("<") == 2
    assert html.unescape(frame.split('srcdoc="')[1].split('"')[0]) == explanation.html()
    assert "<script" in explanation.html()


def test_explaining_a_rejected_certificate_shows_the_step(root: Path) -> None:
    with pytest.raises(hered.RejectedError, match=r"(?s)rule Least.*∈"):
        hered.explain(root / "certs/archive/v2/reject/least-membership-reversed.hcert")


def test_an_archive_gives_back_what_it_took(root: Path, tmp_path: Path) -> None:
    archive, decision = hered.Archive(tmp_path / "a", create=True), hered.decide(PAIRS, 2)
    archive.add("pairs", decision)
    archive.update({"choice": root / "certs/archive/v2/accept/choice.hcert"})
    archive = hered.Archive(str(tmp_path / "a"))
    choice, pairs = archive.entries()
    assert pairs == hered.Entry("pairs", 2, True, decision.digest, "", PAIRS)
    assert archive.find(PAIRS, 2) == hered.verify(decision.certificate)
    assert archive.find(PAIRS, 3) is None
    assert getattr(archive.get(choice.digest), "set_theory", None) == "ZFC"
    assert len(archive.verify()) == 64


def test_an_archive_refuses_a_bad_certificate_and_keeps_the_others(tmp_path: Path) -> None:
    with pytest.raises(hered.ArchiveError, match="not an archive"):
        hered.Archive(tmp_path)
    archive, good = hered.Archive(tmp_path, create=True), hered.decide(PAIRS, 2).certificate
    with pytest.raises(hered.ArchiveError, match="bad: damaged"):
        archive.update({"good": good, "bad": good[:-1]})
    assert [entry.name for entry in archive.entries()] == ["good"]


def test_the_frozen_archive_verifies_until_it_is_damaged(root: Path, tmp_path: Path) -> None:
    archive = hered.Archive(shutil.copytree(root / "certs/archive/v1/archive", tmp_path / "a"))
    assert archive.verify().startswith("b74018f63d61faed")
    digest = archive.entries()[0].digest
    (archive.folder / f"{digest}.hcert").write_bytes(b"")
    for look in (archive.verify, lambda: archive.get(digest)):
        with pytest.raises(hered.ArchiveError, match=digest):
            look()
