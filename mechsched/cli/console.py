"""Everything that reaches the terminal. Results go to standard output, messages to standard error."""

import errno
import io
import json
import os
import re
import signal
import sys
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, TextIO

# Control characters, line separators, and the marks that reorder text.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_FIGURE = re.compile(r"[-+]?[0-9][0-9,.]*( ?%)?|-|")


class Exit(IntEnum):
    DONE = 0
    RULE_BROKEN = 1
    BAD_INPUT = 2
    FAILED = 3
    INTERRUPTED = 130


def tolerate_any_encoding() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def show(*lines: str) -> None:
    _write(sys.stdout, [harmless(line) for line in lines])


def tell(*lines: str) -> None:
    _write(sys.stderr, [harmless(line) for line in lines])


def show_json(result: dict[str, Any]) -> None:
    _write(sys.stdout, [json.dumps(result, allow_nan=False)])


def show_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Aligned columns after an empty line, with figures to the right."""
    columns = [_aligned([harmless(cell) for cell in column]) for column in zip(headings, *rows, strict=True)]
    show("", *("  ".join(line).rstrip() for line in zip(*columns, strict=True)))


def harmless(text: str) -> str:
    """The text with everything that a terminal would obey spelt out instead."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


@contextmanager
def stop_on_ctrl_c() -> Iterator[threading.Event]:
    """An event that the first Ctrl-C sets. A second one interrupts as usual."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop
        return

    def on_ctrl_c(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        stop.set()

    before = signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)


def _aligned(column: list[str]) -> list[str]:
    widths = [_width(cell) for cell in column]
    widest = max(widths)
    to_right = all(_FIGURE.fullmatch(cell) for cell in column[1:])
    gaps = [" " * (widest - width) for width in widths]
    return [gap + cell if to_right else cell + gap for cell, gap in zip(column, gaps, strict=True)]


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in text if not unicodedata.combining(char))


def _write(stream: TextIO | None, lines: list[str]) -> None:
    if stream is None:
        return
    try:
        stream.write("".join(f"{line}\n" for line in lines))
        stream.flush()
    except OSError as error:
        # Python flushes again as it exits, and would complain, so the rest goes nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # A reader that has gone, as `head` does, is no failure. Windows reports it as EINVAL.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise
