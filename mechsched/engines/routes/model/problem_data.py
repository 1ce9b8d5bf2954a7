"""The rules as look-up tables, with no word of days, files or settings. All times are slots.

A *vehicle* is one mechanic on one day. A *stop* is one way to do a job: inside one of its windows, or exactly as an
earlier plan had it. Stop `j` belongs to job `j`, and any further stops, its *alternatives*, come after all those.
"""

from typing import NamedTuple

import numpy as np

NOBODY = -1
UNLIMITED = 2**20

STOP = np.dtype(
    [
        ("job", np.int32),
        ("alternative", np.int32),  # A job's stops form a ring, in which an unchanged visit follows stop `job`.
        ("opens", np.int32),  # The earliest start.
        ("closes", np.int32),  # The latest start.
        ("wished", np.int32),  # The start that wins a tie.
        ("slots", np.int32),
        ("minutes", np.int32),
        ("kind", np.int32),  # Stops of one kind take as many slots.
        ("rush_share", np.float32),  # Of its starts, those that leave in rush hours. For estimates.
        ("late_after_min", np.float32),
        ("leave_from_min", np.float32),  # As a route's first stop, nobody sets off for it before this.
        ("spread", np.int32),  # Its row of `Scatter.job`.
    ]
)
VEHICLE = np.dtype(
    [
        ("break_min", np.int32),  # 0 when it is owed none.
        ("break_slots", np.int32),
        ("break_opens", np.int32),
        ("break_closes", np.int32),
        ("max_stops", np.int32),  # What the visits that have started leave of the caps.
        ("max_min", np.int32),
        ("done_min", np.int32),  # The job minutes of those visits.
        ("available_min", np.int32),
    ]
)


class Scatter(NamedTuple):
    """The draws that `domain.workday.lateness` plays a route through. They are empty when risk has no limit."""

    job: np.ndarray
    """[spread, position, draw]"""
    drive: np.ndarray
    """[position, draw]"""
    departure_min: np.ndarray
    """[vehicle, draw]: from the last visit that has started."""
    lead_min: np.ndarray
    """[vehicle, stop]: the drive from that visit, or negative when there is none."""
    most_late: int
    """On this many draws, a visit may be late."""


def no_scatter() -> Scatter:
    nothing = np.zeros((0, 0), np.float32)
    return Scatter(np.zeros((0, 0, 0), np.float32), nothing, nothing, nothing, 0)


class ProblemData(NamedTuple):
    jobs: int
    stop: np.ndarray
    """[stop] of STOP"""
    vehicle: np.ndarray
    """[vehicle] of VEHICLE"""
    gap: np.ndarray
    """[stop, next stop, traffic]: from the start of one to the earliest start of the next."""
    spare_min: np.ndarray
    """[stop, next stop, traffic]: the whole minutes by which the gap was rounded up. Empty without breaks."""
    drive_min: np.ndarray
    """[stop, next stop, traffic]"""
    cost: np.ndarray
    """[stop, next stop]: never negative. Like the two other costs, it is empty unless driving counts in the score."""
    can: np.ndarray
    """[vehicle, stop]: qualified, and with a long enough free stretch."""
    ready: np.ndarray
    """This and the five below are those of `domain.workday.route_ends`."""
    closing: np.ndarray
    out_min: np.ndarray
    home_min: np.ndarray
    out_cost: np.ndarray
    home_cost: np.ndarray
    opening: np.ndarray
    """[vehicle, stop, phase, traffic]: as a route's first stop, its first start that leaves in this traffic."""
    next_start: np.ndarray
    """[vehicle, kind, slot, traffic]: the first start from this slot on that fits the shifts and leaves in it."""
    previous_start: np.ndarray
    """[vehicle, kind, slot, traffic]: the last such start up to this slot."""
    traffic: np.ndarray
    """[slot]"""
    scatter: Scatter


def ring(job: np.ndarray) -> np.ndarray:
    """[stop]: the next stop of the same job, and from the last one the first."""
    order = np.argsort(job, kind="stable")
    is_last = np.append(job[order][1:] != job[order][:-1], True)[: len(job)]
    following = np.empty(len(job), np.int32)
    following[order] = np.where(is_last, job[order], np.roll(order, -1))
    return following


def job_of(data: ProblemData) -> np.ndarray:
    """[stop]"""
    return np.asarray(data.stop)["job"]


def at_best(data: ProblemData, by_stop: np.ndarray) -> np.ndarray:
    """[..., job]: the largest of `by_stop[..., stop]` over the job's stops."""
    best = by_stop[..., : data.jobs].copy()
    if by_stop.shape[-1] > data.jobs:
        np.maximum.at(best.T, job_of(data)[data.jobs :], by_stop[..., data.jobs :].T)
    return best


def longest_route(data: ProblemData) -> int:
    """No walk has more stops, even one that visits a job twice."""
    if not data.can.any():
        return 1
    stop = np.asarray(data.stop)
    return int((stop["closes"].max() - stop["opens"].min()) // stop["slots"].min()) + 1


def without_costs(data: ProblemData) -> ProblemData:
    nothing = np.zeros((0, 0))
    return data._replace(cost=nothing, out_cost=nothing, home_cost=nothing)
