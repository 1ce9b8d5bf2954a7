"""Subset-row cuts: of any three jobs or vehicles, at most one route holds two.

Half each of the routes {a, b}, {b, c} and {a, c} suits the linear program, and is no plan. Such cuts close most of the
gap that it leaves on small days.
"""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.runtime.compiled import inlined

VIOLATION = 0.1
CUTS_A_ROUND = 20
CUTS_A_ROW = 3


class CutDuals(NamedTuple):
    """What a route pays for holding two members of a cut. Members are rows: the jobs, and then the vehicles."""

    first: np.ndarray
    """[row]: where its cuts begin in `cut`."""
    cut: np.ndarray
    dual: np.ndarray
    """[cut]"""
    held: np.ndarray
    """[cut]: scratch for the members on the route so far."""


def cut_duals(cuts: np.ndarray, duals: np.ndarray, rows: int) -> CutDuals:
    members = cuts[duals > 0].ravel()
    order = np.argsort(members, kind="stable")
    first = np.searchsorted(members[order], np.arange(rows + 1))
    return CutDuals(first, order // 3, duals[duals > 0], np.zeros(len(members) // 3, np.int64))


@inlined
def hold(cuts: CutDuals, row: int, change: int) -> float:
    """Put a job or a vehicle on the route, or take it off. Returns the duals that putting it on has to pay."""
    paid = 0.0
    for at in range(cuts.first[row], cuts.first[row + 1]):
        cut = cuts.cut[at]
        cuts.held[cut] += change
        if cuts.held[cut] == 2:
            paid += cuts.dual[cut]
    return paid


def coefficients(incidence: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """[column, cut], from the [column, row] counts."""
    return (incidence[:, cuts[:, 0]] + incidence[:, cuts[:, 1]] + incidence[:, cuts[:, 2]]) // 2


def violated_cuts(incidence: np.ndarray, share: np.ndarray) -> np.ndarray:
    """[cut, member]: the most violated, spread over many rows."""
    holds = (incidence > 0).astype(float)
    together = (holds.T * share) @ holds
    first, second = np.nonzero(np.triu((together > 1 / 3) & (together < 1 - VIOLATION), 1))
    hope = together[first, second, None] + together[first] + together[second]
    pair, third = np.nonzero(hope > 1 + VIOLATION)
    cuts = np.sort(np.column_stack([first[pair], second[pair], third]), axis=1)
    cuts = cuts[(cuts[:, 0] < cuts[:, 1]) & (cuts[:, 1] < cuts[:, 2])]
    excess = share @ coefficients(incidence, cuts) - 1
    chosen: dict[tuple[int, ...], None] = {}
    uses = [0] * incidence.shape[1]
    for cut in map(tuple, cuts[np.argsort(-excess, kind="stable")[: (excess > VIOLATION).sum()]].tolist()):
        if len(chosen) < CUTS_A_ROUND and cut not in chosen and all(uses[row] < CUTS_A_ROW for row in cut):
            chosen[cut] = None
            for row in cut:
                uses[row] += 1
    return np.array(list(chosen), np.int64).reshape(-1, 3)
