"""Ruin and recreate, after Christiaens and Vanden Berghe's string removals."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.compiled import chance, inlined, pick
from mechsched.engines.routes.draft import LOOSE, TOUCHED, WAITING, Draft, cut, loosen, place
from mechsched.engines.routes.nearness import Nearness
from mechsched.engines.routes.routes import fits_at, leg_min
from mechsched.engines.routes.tables import NOBODY, REGULAR, RUSH, Tables

K = None


class Mover(NamedTuple):
    near: Nearness
    worth: np.ndarray
    """[stop]: its value as the search sees it."""
    urgency: np.ndarray
    """[job]: scratch for ordering the loose jobs."""
    dice: np.ndarray
    knob: np.ndarray


@inlined
def ruin(tables: Tables, draft: Draft, mover: Mover) -> None:
    """Cut strings out of a few routes near one job, and loosen the waiting jobs that might fit there."""
    dice = mover.dice
    seed = pick(dice, len(tables.twin))
    if draft.count[WAITING] and chance(dice) < mover.knob[0]:
        seed = draft.waiting[pick(dice, draft.count[WAITING])]
    is_waiting = draft.waiting_at[seed] != NOBODY
    if is_waiting:
        loosen(draft, seed)
    routes, around, rank = 1 + pick(dice, int(mover.knob[1])), seed, 0
    by_crew = chance(dice) < mover.knob[2]
    for attempt in range(mover.near.neighbours.shape[1] + 1):
        if (by_crew and draft.count[LOOSE]) or (is_waiting and attempt == 0):
            # Make room for a loose job with a mechanic who could take it.
            around = draft.loose[pick(dice, draft.count[LOOSE])]
            mechanic = mover.near.crew[around, int(chance(dice) ** 2 * mover.near.crew_size[around])]
        else:
            around = mover.near.neighbours[seed, min(rank, mover.near.neighbours.shape[1] - 1)]
            mechanic, rank = draft.mechanic_of[around], rank + 1 + pick(dice, int(mover.knob[3]))
        if mechanic != NOBODY and draft.saved_length[mechanic] == NOBODY:
            _cut_string(tables, draft, mover, mechanic, around)
            if draft.count[TOUCHED] == routes:
                break
    _loosen_waiting(tables, draft, mover, seed)


@inlined
def _cut_string(tables: Tables, draft: Draft, mover: Mover, mechanic: int, around: int) -> None:
    """The string holds the job `around`, or else the stop that is in its way."""
    fleet, dice = draft.fleet, mover.dice
    length, middle = fleet.length[mechanic], 0
    if draft.mechanic_of[around] == mechanic:
        while tables.job[fleet.stops[mechanic, middle]] != around:
            middle += 1
    else:
        slot = tables.opens[around] + pick(dice, tables.closes[around] - tables.opens[around] + tables.slots[around])
        while middle + 1 < length and fleet.last[mechanic, middle + 1] <= slot:
            middle += 1
    count = min(length, 1 + pick(dice, min(length, int(mover.knob[4]))))
    first = min(max(0, middle - pick(dice, count)), length - count)
    cut(tables, draft, mechanic, first, count)


@inlined
def _loosen_waiting(tables: Tables, draft: Draft, mover: Mover, seed: int) -> None:
    waiting = draft.count[WAITING]
    at, room = pick(mover.dice, waiting), int(mover.knob[5])
    for _ in range(min(waiting, 8 * room)):
        at = at + 1 if at + 1 < waiting else 0
        job = draft.waiting[at]
        for index in range(draft.count[TOUCHED]):
            if job != seed and tables.can[draft.touched[index], job]:
                loosen(draft, job)
                room -= 1
                break
        if room == 0:
            break


@inlined
def recreate(tables: Tables, draft: Draft, mover: Mover, everywhere: bool) -> None:
    """Place the loose jobs one by one, in a noisy order, each where it adds the least driving."""
    _order_loose(tables, draft, mover)
    ruined = draft.count[TOUCHED]
    for index in range(draft.count[LOOSE]):
        job = draft.loose[index]
        # A waiting job has been tried on the other routes before.
        only = ruined if draft.waiting_at[job] != NOBODY and not everywhere else NOBODY
        stop = job if tables.twin[job] == NOBODY else tables.twin[job]
        while not _place_cheapest(tables, draft, mover, stop, only) and stop != job:
            stop = job


@inlined
def _order_loose(tables: Tables, draft: Draft, mover: Mover) -> None:
    style = chance(mover.dice)
    for index in range(draft.count[LOOSE]):
        job, urgency = draft.loose[index], chance(mover.dice)
        if style < mover.knob[6]:
            urgency = mover.worth[job] * (1 + mover.knob[7] * urgency)
        elif style < mover.knob[6] + mover.knob[8]:
            urgency = (1 + urgency) / mover.near.crew_size[job]
        elif style < mover.knob[6] + mover.knob[8] + mover.knob[9]:
            urgency += draft.waiting_at[job] != NOBODY
        mover.urgency[job] = urgency
        while index and mover.urgency[draft.loose[index - 1]] < urgency:
            draft.loose[index] = draft.loose[index - 1]
            index -= 1
        draft.loose[index] = job


@inlined
def _place_cheapest(tables: Tables, draft: Draft, mover: Mover, stop: int, only: int) -> bool:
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
                if before == NOBODY or after == NOBODY:
                    added *= mover.knob[11]
                if added < least and chance(mover.dice) > mover.knob[10]:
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
