"""A day in, visits and a bound out. An engine is imported only when it is needed, because solvers load slowly."""

from importlib import import_module
from typing import cast

from mechsched.engines.interface import Engine


def engine_named(name: str) -> Engine:
    return cast(Engine, import_module(f"{__name__}.{name}"))
