"""Mechanics who could swap routes without changing a plan's value. A proof need try only one of them."""

import numpy as np

from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData


def doubles(tables: ProblemData, allowed: np.ndarray) -> np.ndarray:
    """[mechanic]: a number that mechanics share when they have the same stops and the same hours."""
    keys = (
        b"".join(row.tobytes() for row in rows) for rows in zip(allowed, tables.ready, tables.next_start, strict=True)
    )
    number: dict[bytes, int] = {}
    return np.array([number.setdefault(key, len(number)) for key in keys])


def double_before(tables: ProblemData, allowed: np.ndarray) -> np.ndarray:
    """[mechanic]: the nearest double with a lower number, or NOBODY."""
    before, last = np.empty(len(allowed), np.int64), dict[int, int]()
    for mechanic, group in enumerate(doubles(tables, allowed).tolist()):
        before[mechanic], last[group] = last.get(group, NOBODY), mechanic
    return before
