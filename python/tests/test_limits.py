"""Limits, other threads, Ctrl-C and panics."""

import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import hered
from hered import _hered


def test_each_limit_raises_with_its_name(hard: str) -> None:
    with pytest.raises(hered.LimitError) as late:
        hered.decide(hard, 2, timeout=0.2)
    with pytest.raises(hered.LimitError) as large:
        hered.decide(hard, 2, max_memory=1000)
    assert (late.value.limit, large.value.limit) == ("time", "memory")
    assert not isinstance(late.value, hered.InputError)
    assert hered.decide("true", 2, timeout=float("inf"))


def test_a_text_past_the_limit_on_size_is_not_called_bad() -> None:
    with pytest.raises(hered.LimitError) as caught:
        hered.decide(" " * (2**28 + 1), 2)
    assert caught.value.limit == "size"


def test_a_scan_that_reaches_a_limit_keeps_its_verdicts() -> None:
    with pytest.raises(hered.ScanLimitError) as caught:
        hered.scan("∀a ∃x (x = ⋃a)", None, timeout=2)
    assert [caught.value.scan.verdict(k) for k in (1, 2**31)] == [True, None]
    assert "unknown for every k" in str(caught.value)


def test_other_threads_run_during_a_search(hard: str) -> None:
    def search() -> None:
        with pytest.raises(hered.LimitError):
            hered.decide(hard, 2, timeout=2)

    searching = threading.Thread(target=search)
    searching.start()
    turns = 0
    while searching.is_alive():
        time.sleep(0.001)
        turns += 1
    # A search that held the lock would leave a turn or two, around its start.
    assert turns > 20


INTERRUPTED = """
import os, signal, sys, time, hered
signal.signal(signal.SIGINT, signal.default_int_handler)
sentence = sys.stdin.read()
try:
    hered.decide(sentence, 2)
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.01)
    print("stopped, and then", hered.decide("true", 2).verdict)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")
def test_ctrl_c_stops_the_search_and_not_the_interpreter(hard: str, tmp_path: Path) -> None:
    (tmp_path / "hard.hk").write_text(hard)
    command = [sys.executable, "-c", INTERRUPTED]
    with (
        (tmp_path / "hard.hk").open() as sentence,
        subprocess.Popen(command, stdin=sentence, stdout=subprocess.PIPE, text=True) as child,
    ):
        try:
            threads = Path(f"/proc/{child.pid}/task")
            while child.poll() is None and len(list(threads.iterdir())) < 2:
                time.sleep(0.01)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0] == "stopped, and then True\n"
        finally:
            child.kill()


def test_a_panic_is_an_exception() -> None:
    panic = getattr(_hered, "_panic", None)
    if panic is None:
        pytest.skip("only a debug build can panic on purpose")
    with pytest.raises(hered.BugError, match="on purpose"):
        panic()
    assert hered.decide("true", 2)
