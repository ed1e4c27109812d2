"""The manual's page, the example program, and the package's own example."""

import doctest
import re
import runpy
from importlib.metadata import version
from pathlib import Path

import pytest

import hered


def test_the_sessions_of_the_manual_print_what_it_says(
    root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    page = (root / "docs/python.md").read_text(encoding="utf-8")
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (failed, attempted > 10) == (0, True)


def test_the_example_in_the_docstring() -> None:
    assert tuple(doctest.testmod(hered)) == (0, 4)


def test_the_example_program(root: Path, capsys: pytest.CaptureFixture[str]) -> None:
    runpy.run_path(str(root / "examples/survey.py"), run_name="__main__")
    printed = capsys.readouterr().out
    assert "pairing\n  false for 0 ≤ k ≤ 1\n  true for every k ≥ 2\n" in printed
    assert re.search(r"the union of .* has [34] members", printed)


def test_the_version_is_that_of_the_workspace(root: Path) -> None:
    assert hered.__version__ == version("hered")
    assert f'\nversion = "{hered.__version__}"\n' in (root / "Cargo.toml").read_text()
