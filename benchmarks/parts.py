"""A benchmark of several parts, any of which can be run alone."""

import argparse
from collections.abc import Callable


def run_parts(description: str | None, *parts: Callable[[], None]) -> None:
    named = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--only", choices=named, action="append")
    for name in parser.parse_args().only or named:
        named[name]()
