"""Sets as nested frozensets, and as the flat tables in which the native half has them.

Nothing here recurses, and a set that occurs many times is visited once.
"""

from collections.abc import Mapping
from typing import TypeAlias

Set: TypeAlias = frozenset["Set"]
"""A set of H_k. The empty set is `frozenset()`."""

Table: TypeAlias = tuple[list[list[int]], list[tuple[str, int]]]
"""The members of each set as earlier places, and the place of each variable's value."""

Values: TypeAlias = Mapping[str, Set | set[Set]]


def from_table(table: Table) -> dict[str, Set]:
    rows, variables = table
    sets: list[Set] = []
    for members in rows:
        sets.append(frozenset(sets[place] for place in members))
    return {name: sets[place] for name, place in variables}


def to_table(values: Values) -> Table:
    rows: list[list[int]] = []
    # By identity, since comparing two deep sets would recurse. `tops` keeps them all alive.
    places: dict[int, int] = {}
    tops = {name: frozenset(it) if isinstance(it, set) else it for name, it in values.items()}
    for name, top in tops.items():
        pending = [top]
        while pending:
            current = pending.pop()
            if id(current) in places:
                continue
            if not isinstance(current, frozenset):
                raise TypeError(
                    f"the value of {name} must be made of frozensets alone, "
                    f"but has a {type(current).__name__}"
                )
            missing = [member for member in current if id(member) not in places]
            if missing:
                pending += [current, *missing]
            else:
                places[id(current)] = len(rows)
                rows.append([places[id(member)] for member in current])
    return rows, [(name, places[id(top)]) for name, top in tops.items()]
