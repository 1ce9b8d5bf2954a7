"""The routes engine: problem (P) with a variable for each route, searched and bounded without listing them."""

from mechsched.engines.routes.best import best_day
from mechsched.engines.routes.queue import first_come
from mechsched.engines.routes.warm_up import prepare

__all__ = ["best_day", "first_come", "prepare"]
