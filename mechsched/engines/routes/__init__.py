"""The routes engine: problem (P) with a variable for each route, searched and bounded without listing them."""

from mechsched.engines.routes.admission.queue import first_come
from mechsched.engines.routes.solve import best_day, best_days
from mechsched.engines.routes.warm_up import is_ready, prepare

__all__ = ["best_day", "best_days", "first_come", "is_ready", "prepare"]
