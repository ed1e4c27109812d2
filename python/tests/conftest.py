"""What several tests share."""

import random
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root() -> Path:
    """The top folder of the repository."""
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def hard() -> str:
    """A sentence that takes far longer than a test runs: random 3-SAT, past the threshold."""
    choice = random.Random(1)
    names = [f"x{index}" for index in range(900)]
    clauses = (
        " | ".join(f"{name} {choice.choice(['=', '!='])} s" for name in choice.sample(names, 3))
        for _ in range(4050)
    )
    return f"exists s {' '.join(names)}. ({') & ('.join(clauses)})"
