"""Less driving for the same value: search on, pool the routes met, and choose among them."""

import numpy as np

from mechsched.engines.interface import Budget
from mechsched.engines.routes.routes import Routes
from mechsched.engines.routes.search import Search
from mechsched.engines.routes.tables import Tables


def least_driving(
    tables: Tables, routes: Routes, unit_min: int, budget: Budget, in_play: np.ndarray | None = None
) -> Routes:
    search = Search(tables, seed=1)
    search.start_from(routes, in_play, for_driving=True)
    search.run(budget, 600 * len(tables.twin), 10 / unit_min, 0.3 / unit_min, 0.3 / unit_min, for_driving=True)
    return search.best
