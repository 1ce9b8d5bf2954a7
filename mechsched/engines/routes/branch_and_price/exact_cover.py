"""Try every way to combine a short list of routes, within an allowance for loss.

At given duals, a plan is worth the ceiling less its *losses*: what each route falls short of its vehicle's best, and
the dual of each job left out. Close to the ceiling few routes qualify, and trying them beats more linear programs.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.problem_data import NOBODY
from mechsched.engines.routes.runtime.compiled import inlined, kernel

MOST_ROWS = 126
BITS = 63


class Cover(NamedTuple):
    """Each row, a job or a vehicle, is covered exactly as often as it needs. Leaving it idle is a column too.

    The columns are sorted by loss.
    """

    loss: np.ndarray
    value: np.ndarray
    held: np.ndarray
    """[held aim, column]"""
    driving_min: np.ndarray
    bits: np.ndarray
    """[column, 2]: its rows."""
    rows: np.ndarray
    """[column, position]: its vehicle first. Spare rows pad all to one length, so that counting them never branches."""
    size: np.ndarray
    """[column]: how many of those are its own."""
    jobs: int
    needs: np.ndarray
    """[row]: 1, except that the first of some interchangeable vehicles stands for them all, and the others need 0."""


class CoverParams(NamedTuple):
    ceiling: float
    wanted: float
    """The least value that counts."""
    step: float
    """Each cover found raises that by this. With 0, the least driving is sought."""
    floor: np.ndarray
    """[held aim]"""
    most_work: int


class Stack(NamedTuple):
    """By depth. The columns that still fit lie in `alive[first[depth]:first[depth + 1]]`."""

    alive: np.ndarray
    first: np.ndarray
    at: np.ndarray
    """The next of them to try."""
    row: np.ndarray
    """The row that they are tried for."""
    lost: np.ndarray
    chosen: np.ndarray
    uncovered: np.ndarray
    options: np.ndarray
    """[row]: scratch."""
    left: np.ndarray
    """[row]: how often a row that has columns is still to be covered."""
    best: np.ndarray
    """The columns of the best cover found, ended by NOBODY."""


def cover_of(rows: np.ndarray, figures: tuple[np.ndarray, ...], jobs: int, needs: np.ndarray) -> Cover:
    """`figures` are the first four fields."""
    loss, value, held, driving_min = map(np.ascontiguousarray, figures)
    bit, row = np.zeros((len(needs) + 1, 2), np.int64), np.arange(len(needs))
    bit[row, row // BITS] = 1 << row % BITS
    size = (rows != NOBODY).sum(axis=1)
    padded = np.where(rows == NOBODY, len(needs) + np.arange(rows.shape[1]), rows)[:, : size.max(initial=1)]
    rows_of = bit[rows].sum(axis=1), np.ascontiguousarray(padded, np.uint8), size
    return Cover(loss, value, held, driving_min, *rows_of, jobs, needs.astype(np.int64))


def empty_stack(cover: Cover) -> Stack:
    depth = len(cover.needs) + 2
    first, at, row, chosen, uncovered, best = np.full((6, depth), NOBODY, np.int64)
    alive, options = np.empty(len(cover.loss) * depth, np.uint32), np.zeros(depth + cover.rows.shape[1], np.int64)
    return Stack(alive, first, at, row, np.zeros(depth), chosen, uncovered, options, cover.needs.copy(), best)


@kernel
def search_covers(cover: Cover, stack: Stack, params: CoverParams) -> int:
    """Leave the best cover found in `stack.best`. Returns the work done. Above `params.most_work`, it gave up."""
    for column in range(len(cover.loss)):
        stack.alive[column] = column
    wanted, shortest, work = params.wanted, np.inf, 0
    stack.first[0], stack.first[1], stack.at[0], stack.uncovered[0] = 0, len(cover.loss), 0, len(cover.needs)
    stack.row[0] = _scarcest_row(cover, stack, 0, params.ceiling - wanted)
    depth = 0 if stack.row[0] != NOBODY else -1
    while depth >= 0 and work <= params.most_work:
        column = _next_column(cover, stack, depth, params.ceiling - wanted)
        if column == NOBODY:
            depth -= 1
            if depth >= 0:
                stack.left[cover.rows[stack.chosen[depth], 0]] += 1
            continue
        work += _take(cover, stack, depth, column, params.ceiling - wanted) + 40
        if stack.uncovered[depth + 1]:
            stack.row[depth + 1] = _scarcest_row(cover, stack, depth + 1, params.ceiling - wanted)
            work += 4 * (stack.first[depth + 2] - stack.first[depth + 1])
            if stack.row[depth + 1] != NOBODY:
                depth += 1
                continue
        elif _is_better(cover, stack, params, depth, wanted, shortest):
            value, driving_min = _total(cover.value, stack, depth), _total(cover.driving_min, stack, depth)
            wanted, shortest = (value + params.step, np.inf) if params.step else (wanted, driving_min)
            for level in range(depth + 2):
                stack.best[level] = stack.chosen[level] if level <= depth else NOBODY
        stack.left[cover.rows[column, 0]] += 1
    return work


@inlined
def _is_better(cover: Cover, stack: Stack, params: CoverParams, depth: int, wanted: float, shortest: float) -> bool:
    is_better = _total(cover.value, stack, depth) >= wanted and _total(cover.driving_min, stack, depth) < shortest
    for aim in range(len(params.floor)):
        is_better &= _total(cover.held[aim], stack, depth) >= params.floor[aim]
    return is_better


@inlined
def _total(by_column: np.ndarray, stack: Stack, depth: int) -> float:
    total = 0.0
    for level in range(depth + 1):
        total += by_column[stack.chosen[level]]
    return total


@inlined
def _next_column(cover: Cover, stack: Stack, depth: int, allowance: float) -> int:
    word, bit = stack.row[depth] // BITS, 1 << int(stack.row[depth]) % BITS
    while stack.at[depth] < stack.first[depth + 1]:
        column = stack.alive[stack.at[depth]]
        stack.at[depth] += 1
        if stack.lost[depth] + cover.loss[column] > allowance:
            break
        if cover.bits[column, word] & bit:
            return int(column)
    return NOBODY


@inlined
def _take(cover: Cover, stack: Stack, depth: int, column: int, allowance: float) -> int:
    """Fill in the next depth. Returns the number of columns looked at."""
    size, own = cover.size[column], int(cover.rows[column, 0])
    stack.chosen[depth], stack.uncovered[depth + 1] = column, stack.uncovered[depth] - size
    stack.lost[depth + 1] = stack.lost[depth] + cover.loss[column]
    stack.left[own] -= 1
    still_open = 1 << own % BITS if stack.left[own] else 0
    low, high = cover.bits[column, 0] - still_open * (own < BITS), cover.bits[column, 1] - still_open * (own >= BITS)
    at, end, spare = stack.first[depth], stack.first[depth + 1], allowance - stack.lost[depth + 1]
    stack.at[depth + 1] = end
    while at < stack.first[depth + 1] and cover.loss[stack.alive[at]] <= spare:
        other = stack.alive[end] = stack.alive[at]
        end += (cover.bits[other, 0] & low | cover.bits[other, 1] & high) == 0
        at += 1
    stack.first[depth + 2] = end
    return at - stack.first[depth]


@inlined
def _scarcest_row(cover: Cover, stack: Stack, depth: int, allowance: float) -> int:
    """The uncovered row with the fewest columns. NOBODY when one has none, or the vehicles must lose too much."""
    for row in range(len(cover.needs)):
        stack.options[row] = 0
    lost = stack.lost[depth]
    for at in range(stack.first[depth], stack.first[depth + 1]):
        column = stack.alive[at]
        own = cover.rows[column, 0]
        is_cheapest = (own >= cover.jobs) & (stack.options[own] == 0)
        lost += cover.loss[column] * (stack.left[own] * is_cheapest)
        for position in range(cover.rows.shape[1]):
            stack.options[cover.rows[column, position]] += 1
    scarcest, fewest, coverable = NOBODY, len(cover.loss) + 2, 0
    for row in range(len(cover.needs)):
        if stack.options[row]:
            coverable += stack.left[row]
            # Taking interchangeable vehicles in turn would try their routes in every order, so jobs go first.
            options = stack.options[row] if stack.left[row] == 1 else len(cover.loss) + 1
            if options < fewest:
                scarcest, fewest = row, options
    return scarcest if coverable == stack.uncovered[depth] and lost <= allowance else NOBODY
