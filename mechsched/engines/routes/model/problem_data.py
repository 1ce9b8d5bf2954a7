"""The rules of a day as look-up tables, and the two steps through time that every kernel is built on.

A *stop* is a way to do a job. Stop `j` is job `j` anywhere that the rules allow. A job of an earlier plan has a second
stop, its *twin*, which is that visit unchanged and is worth more. All times are slots.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.runtime.compiled import inlined

REGULAR, RUSH = 0, 1
NEVER = 127
"""Later than any slot. Its negative is earlier than any."""
NOBODY = -1


class ProblemData(NamedTuple):
    job: np.ndarray
    """[stop]"""
    twin: np.ndarray
    """[job]: its second stop, or NOBODY."""
    value: np.ndarray
    """[stop]: a whole number. The plan with the largest sum meets the aims best."""
    worth: np.ndarray
    """[stop]: its value on a gentler scale, in job minutes, to steer the heuristics."""
    opens: np.ndarray
    """[stop]: the earliest start."""
    closes: np.ndarray
    """[stop]: the latest start."""
    wished: np.ndarray
    """[stop]: the start that wins a tie."""
    slots: np.ndarray
    """[stop]"""
    kind: np.ndarray
    """[stop]: stops of one kind take as many slots."""
    usual_pace: np.ndarray
    """[stop]: the mean pace on leaving it, for estimates."""
    gap: np.ndarray
    """[stop, next stop, pace]: from the start of one to the earliest start of the next."""
    miles: np.ndarray
    """[stop, next stop]"""
    can: np.ndarray
    """[mechanic, stop]: qualified, and with time for it on an empty day."""
    ready: np.ndarray
    """[mechanic, stop]: the earliest arrival when it comes first on the route."""
    out_min: np.ndarray
    """[mechanic, stop]: the driving that it adds by coming first."""
    home_min: np.ndarray
    """[mechanic, stop]: the driving that it adds by coming last."""
    next_start: np.ndarray
    """[mechanic, kind, slot, pace]: the first start from this slot on that fits the shifts and leaves at this pace."""
    previous_start: np.ndarray
    """[mechanic, kind, slot, pace]: the last such start up to this slot."""
    pace: np.ndarray
    """[pace]: minutes per mile."""


def at_best(tables: ProblemData, by_stop: np.ndarray) -> np.ndarray:
    """[job]: the value or worth of its better stop."""
    return np.where(tables.twin == NOBODY, by_stop[: len(tables.twin)], by_stop[tables.twin])


def longest_route(tables: ProblemData) -> int:
    """No walk has more stops, even one that visits a job twice."""
    if not tables.can.any():
        return 1
    return int((tables.closes.max() - tables.opens.min()) // tables.slots.min()) + 1


@inlined
def first_starts(tables: ProblemData, mechanic: int, stop: int, arrival: int) -> tuple[int, int]:
    """The first start that leaves at the regular pace, and the first at the rush pace. No other start does better."""
    slot, closes = max(arrival, tables.opens[stop]), tables.closes[stop]
    if slot > closes:
        return NEVER, NEVER
    regular = tables.next_start[mechanic, tables.kind[stop], slot, REGULAR]
    rush = tables.next_start[mechanic, tables.kind[stop], slot, RUSH]
    return regular if regular <= closes else NEVER, rush if rush <= closes else NEVER


@inlined
def next_arrival(tables: ProblemData, stop: int, regular: int, rush: int, following: int) -> int:
    # A later start can arrive sooner, if it ends after rush hour, so both paces are tried.
    return min(regular + tables.gap[stop, following, REGULAR], rush + tables.gap[stop, following, RUSH])


@inlined
def last_start(tables: ProblemData, mechanic: int, stop: int, pace: int, limit: int) -> int:
    """The last start up to `limit` that leaves at this pace."""
    slot = min(limit, tables.closes[stop])
    if slot < tables.opens[stop]:
        return -NEVER
    start = tables.previous_start[mechanic, tables.kind[stop], slot, pace]
    return start if start >= tables.opens[stop] else -NEVER
