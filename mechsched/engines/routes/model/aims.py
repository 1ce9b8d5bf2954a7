"""The aims of a day, in their order, as a number for each stop. They are solved one after another and never mixed."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechsched.domain.workday.score import SCORE_TOLERANCE

PRIORITY_WORTH_MIN = 300
"""The least by which a promise or an urgent job outweighs an ordinary one in the heuristics."""
GRAIN = 2.0**-24
"""Money is rounded to this, in the plan's favour, so that every sum is exact and a bound stays a true one."""


class Merit(NamedTuple):
    """What one stop does for each aim."""

    minutes: int
    is_promise: bool
    is_unchanged: bool
    is_urgent: bool
    score: float


class Aim(NamedTuple):
    name: str
    level: np.ndarray
    """[stop]: a plan's level is the sum over its stops. It is a whole number, except for profit."""
    worth: np.ndarray
    """[stop]: the same on a gentler scale, like job minutes, to steer the heuristics."""
    score_a_unit: float = 0.0
    """What a unit of its level adds to the score."""


@dataclass(frozen=True)
class Aims:
    ranked: tuple[Aim, ...]
    """If the problem has costs, they come off the last."""
    profit_step: float = 0.0
    """The least gain in profit that is looked for."""
    is_even: bool = False
    """An even load comes after them, and before the driving."""

    @cached_property
    def level(self) -> np.ndarray:
        """[aim, stop]"""
        return np.array([aim.level for aim in self.ranked], float)

    @cached_property
    def worth(self) -> np.ndarray:
        return np.array([aim.worth for aim in self.ranked], float)

    def of_stops(self, stops: np.ndarray) -> "Aims":
        own = (aim._replace(level=aim.level[stops], worth=aim.worth[stops]) for aim in self.ranked)
        return replace(self, ranked=tuple(own))


def aims_of(merits: Sequence[Merit], aim: str, is_even: bool) -> Aims:
    """Only the aims that some stop serves."""
    minutes, promised, unchanged, urgent, score = np.array(merits, float).reshape(-1, len(Merit._fields)).T
    # Where promised minutes are part of the score, they are settled by the time that the rest of it is sought.
    is_split = aim == "minutes" and bool((score == minutes)[promised > 0].all())
    score = score * (1 - promised * is_split)
    worth = score * (minutes[score > 0].sum() / score.sum() if score.any() else 0)
    top = max(PRIORITY_WORTH_MIN, 1.5 * worth.max(initial=0))
    over_urgent = top * urgent.any()
    has_rivals = score.any() or unchanged.any() or urgent.any() or aim == "profit"
    promise_worth = promised * (2 * minutes + top + over_urgent if has_rivals else minutes)
    earlier = (
        _in_whole_units("promised minutes", promised * minutes, promise_worth, counts=is_split),
        Aim("unchanged visits", unchanged, unchanged * (0.4 * top + over_urgent)),
        Aim("urgent jobs", urgent, urgent * top),
    )
    ranked = [each for each in earlier if each.level.any()]
    if aim == "profit":
        return Aims((*ranked, Aim("score", np.ceil(score / GRAIN) * GRAIN, worth, 1.0)), SCORE_TOLERANCE / 4, is_even)
    if score.any() or not ranked:
        ranked.append(_in_whole_units("score", score, worth, counts=True))
    return Aims(tuple(ranked), is_even=is_even)


def _in_whole_units(name: str, amount: np.ndarray, worth: np.ndarray, *, counts: bool) -> Aim:
    """The largest unit that divides all amounts, some of which may be halves. A bound can be rounded down to it."""
    unit = (math.gcd(*(2 * amount).astype(int).tolist()) or 2) / 2
    return Aim(name, amount / unit, worth, unit * counts)
