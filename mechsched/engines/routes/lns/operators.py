"""Ruin and recreate: cut short strings of stops out of a few routes, and place the loose jobs again."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.lns.neighbourhood import Neighbourhood
from mechsched.engines.routes.lns.working_solution import LOOSE, TOUCHED, WAITING, WorkingSolution, cut, loosen, place
from mechsched.engines.routes.model.fleet import fits_at, leg_min
from mechsched.engines.routes.model.problem_data import NOBODY, REGULAR, RUSH, ProblemData
from mechsched.engines.routes.runtime.compiled import inlined
from mechsched.engines.routes.runtime.rng import below, uniform

MOST_ROUTES, LONGEST_STRING = 4, 4
WAITING_TRIED = 10
BLINK = 0.03
"""The chance of overlooking a place, so that the same ruin is not always mended the same way."""


class Mover(NamedTuple):
    near: Neighbourhood
    worth: np.ndarray
    """[stop]: its value as the search sees it."""
    urgency: np.ndarray
    """[job]: scratch for ordering the loose jobs."""
    rng: np.ndarray


@inlined
def ruin(tables: ProblemData, draft: WorkingSolution, mover: Mover) -> None:
    """Cut strings out of a few routes near one job, and loosen the waiting jobs that might fit there."""
    rng = mover.rng
    seed = below(rng, len(tables.twin))
    if draft.sizes[WAITING] and uniform(rng) < 0.5:
        seed = draft.waiting[below(rng, draft.sizes[WAITING])]
    is_waiting = draft.waiting_at[seed] != NOBODY
    if is_waiting:
        loosen(draft, seed)
    routes, around, rank = 1 + below(rng, MOST_ROUTES), seed, 0
    by_crew = uniform(rng) < 0.5
    for attempt in range(mover.near.neighbours.shape[1] + 1):
        if (by_crew and draft.sizes[LOOSE]) or (is_waiting and attempt == 0):
            # Make room for a loose job with a mechanic who could take it.
            around = draft.loose[below(rng, draft.sizes[LOOSE])]
            mechanic = mover.near.crew[around, int(uniform(rng) ** 2 * mover.near.crew_size[around])]
        else:
            around = mover.near.neighbours[seed, min(rank, mover.near.neighbours.shape[1] - 1)]
            mechanic, rank = draft.mechanic_of[around], rank + 1 + below(rng, 2)
        if mechanic != NOBODY and draft.saved_length[mechanic] == NOBODY:
            _cut_string(tables, draft, mover, mechanic, around)
            if draft.sizes[TOUCHED] == routes:
                break
    _loosen_waiting(tables, draft, mover, seed)


@inlined
def _cut_string(tables: ProblemData, draft: WorkingSolution, mover: Mover, mechanic: int, around: int) -> None:
    """The string holds the job `around`, or else the stop that is in its way."""
    fleet, rng = draft.fleet, mover.rng
    length, middle = fleet.length[mechanic], 0
    if draft.mechanic_of[around] == mechanic:
        while tables.job[fleet.stops[mechanic, middle]] != around:
            middle += 1
    else:
        slot = tables.opens[around] + below(rng, tables.closes[around] - tables.opens[around] + tables.slots[around])
        while middle + 1 < length and fleet.last[mechanic, middle + 1] <= slot:
            middle += 1
    count = min(length, 1 + below(rng, min(length, LONGEST_STRING)))
    first = min(max(0, middle - below(rng, count)), length - count)
    cut(tables, draft, mechanic, first, count)


@inlined
def _loosen_waiting(tables: ProblemData, draft: WorkingSolution, mover: Mover, seed: int) -> None:
    waiting = draft.sizes[WAITING]
    at, room = below(mover.rng, waiting), WAITING_TRIED
    for _ in range(min(waiting, 8 * room)):
        at = at + 1 if at + 1 < waiting else 0
        job = draft.waiting[at]
        for index in range(draft.sizes[TOUCHED]):
            if job != seed and tables.can[draft.touched[index], job]:
                loosen(draft, job)
                room -= 1
                break
        if room == 0:
            break


@inlined
def recreate(tables: ProblemData, draft: WorkingSolution, mover: Mover, everywhere: bool) -> None:
    """Place the loose jobs one by one, in a noisy order, each where it adds the least driving."""
    _order_loose(tables, draft, mover)
    ruined = draft.sizes[TOUCHED]
    for index in range(draft.sizes[LOOSE]):
        job = draft.loose[index]
        # A waiting job has been tried on the other routes before.
        only = ruined if draft.waiting_at[job] != NOBODY and not everywhere else NOBODY
        stop = job if tables.twin[job] == NOBODY else tables.twin[job]
        while not _place_cheapest(tables, draft, mover, stop, only) and stop != job:
            stop = job


@inlined
def _order_loose(tables: ProblemData, draft: WorkingSolution, mover: Mover) -> None:
    """By worth, by fewest mechanics, waiting jobs first, or at random."""
    style = uniform(mover.rng)
    for index in range(draft.sizes[LOOSE]):
        job, urgency = draft.loose[index], uniform(mover.rng)
        if style < 0.5:
            urgency = mover.worth[job] * (1 + 0.6 * urgency)
        elif style < 0.6:
            urgency = (1 + urgency) / mover.near.crew_size[job]
        elif style < 0.75:
            urgency += draft.waiting_at[job] != NOBODY
        mover.urgency[job] = urgency
        while index and mover.urgency[draft.loose[index - 1]] < urgency:
            draft.loose[index] = draft.loose[index - 1]
            index -= 1
        draft.loose[index] = job


@inlined
def _place_cheapest(tables: ProblemData, draft: WorkingSolution, mover: Mover, stop: int, only: int) -> bool:
    """Try the stop's whole crew, or `only` that many of the touched routes."""
    fleet, least, best_mechanic, best_position = draft.fleet, np.inf, NOBODY, 0
    done, closes = tables.opens[stop] + tables.slots[stop], tables.closes[stop]
    for rank in range(mover.near.crew_size[stop] if only == NOBODY else only):
        mechanic = mover.near.crew[stop, rank] if only == NOBODY else draft.touched[rank]
        if only != NOBODY and not tables.can[mechanic, stop]:
            continue
        length, before, free = fleet.length[mechanic], NOBODY, 0
        for position in range(length + 1):
            after = fleet.stops[mechanic, position] if position < length else NOBODY
            has_room = after == NOBODY or fleet.last[mechanic, position] >= max(done, free + tables.slots[stop])
            if has_room and fits_at(tables, fleet, mechanic, position, stop):
                added = leg_min(tables, mechanic, before, stop) + leg_min(tables, mechanic, stop, after)
                added -= leg_min(tables, mechanic, before, after)
                if added < least and uniform(mover.rng) > BLINK:
                    least, best_mechanic, best_position = added, mechanic, position
            if after == NOBODY:
                break
            before = after
            free = (
                min(fleet.first[mechanic, position, REGULAR], fleet.first[mechanic, position, RUSH])
                + tables.slots[after]
            )
            if free > closes:
                break
    if best_mechanic != NOBODY:
        place(tables, draft, best_mechanic, best_position, stop)
    return best_mechanic != NOBODY
