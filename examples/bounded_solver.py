#!/usr/bin/env python3
"""A small solver for sentences about H_k, to show how another program joins a cross-check.

    hered crosscheck examples/bounded-sentences.txt -k 2 --format json \\
        --solver 'python3 examples/bounded_solver.py {k} {file}'

A bounded quantifier, as in `∀y ∈ x`, runs through the members of its bound, which is exact. Any
other runs through a few small sets. That may find a witness or a counterexample, but can never show
that there is none. So the answer is `true`, `false` or `unknown`.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from itertools import combinations
from pathlib import Path
from typing import TypeAlias, TypedDict

Set: TypeAlias = "frozenset[Set]"
Truth: TypeAlias = "bool | None"  # None is "unknown"

SAMPLE_SIZE = 8


class Part(TypedDict):
    """A predicate applied to some of the variables, which are numbered."""

    negated: bool
    predicate: str | int
    arguments: list[int]


class Formula(TypedDict):
    """A connective or a block of quantifiers. Only a block has names."""

    shape: str
    names: list[str]
    parts: list[Part]


def small_sets(k: int) -> list[Set]:
    """Some sets of H_k, each made of earlier ones."""
    sets: list[Set] = [frozenset()]
    for place, newest in enumerate(sets):
        for others in range(min(k, place + 1)):
            sets.extend(frozenset([newest, *rest]) for rest in combinations(sets[:place], others))
        if len(sets) >= SAMPLE_SIZE:
            break
    return sets[:SAMPLE_SIZE]


def negation(value: Truth) -> Truth:
    return None if value is None else not value


def some(values: Iterable[Truth]) -> Truth:
    """Kleene's disjunction, which is unknown unless an operand is true or all are false."""
    result: Truth = False
    for value in values:
        if value:
            return True
        if value is None:
            result = None
    return result


def every(values: Iterable[Truth]) -> Truth:
    return negation(some(map(negation, values)))


class Solver:
    def __init__(self, formulas: list[Formula], k: int) -> None:
        self.formulas = formulas
        self.sample = small_sets(k)

    def holds(self, part: Part, variables: list[Set]) -> Truth:
        sets = [variables[slot] for slot in part["arguments"]]
        predicate = part["predicate"]
        if isinstance(predicate, int):
            value = self.evaluate(self.formulas[predicate], sets)
        elif predicate == "member":
            value = sets[0] in sets[1]
        else:
            value = sets[0] == sets[1]
        return negation(value) if part["negated"] else value

    def evaluate(self, formula: Formula, parameters: list[Set]) -> Truth:
        shape = formula["shape"]
        if shape in ("forall", "exists"):
            count = len(parameters) + len(formula["names"])
            values = self.instances(formula, parameters, count)
        else:
            values = (self.holds(part, parameters) for part in formula["parts"])
        if shape in ("and", "forall"):
            return every(values)
        if shape in ("or", "exists"):
            return some(values)
        left, right = values
        if shape == "implies":
            return some([negation(left), right])
        return None if left is None or right is None else left == right

    def instances(self, block: Formula, variables: list[Set], count: int) -> Iterator[Truth]:
        """The values of a block's body, as the list of variables is filled up to `count`."""
        if len(variables) == count:
            yield self.holds(block["parts"][0], variables)
            return
        bound = self.bound(block, len(variables))
        for value in self.sample if bound is None else variables[bound]:
            yield from self.instances(block, [*variables, value], count)
        if bound is None:
            yield None  # for all the sets that were not tried

    def bound(self, block: Formula, slot: int) -> int | None:
        """The slot of x, if the block is `∀y (y ∈ x → …)` or `∃y (y ∈ x ∧ …)` with y in `slot`."""
        body = block["parts"][0]
        if body["negated"] or not isinstance(body["predicate"], int):
            return None
        inner = self.formulas[body["predicate"]]
        connective = "implies" if block["shape"] == "forall" else "and"
        if inner["shape"] != connective or not inner["parts"]:
            return None
        guard = inner["parts"][0]
        if guard["negated"] or guard["predicate"] != "member":
            return None
        member, bound = (body["arguments"][argument] for argument in guard["arguments"])
        return bound if member == slot and bound < slot else None


def main() -> None:
    if len(sys.argv) != 3 or not sys.argv[1].isdecimal():
        sys.exit("usage: bounded_solver.py K SENTENCE.json")
    document = json.loads(Path(sys.argv[2]).read_text(encoding="utf-8"))
    verdict = Solver(document["formulas"], int(sys.argv[1])).holds(document["sentence"], [])
    print({True: "true", False: "false", None: "unknown"}[verdict])


if __name__ == "__main__":
    main()
