"""Everything that reaches the terminal. Results go to standard output, messages to standard error."""

import codecs
import errno
import io
import json
import os
import re
import shutil
import signal
import sys
import textwrap
import threading
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import IntEnum
from functools import partial
from typing import Any, TextIO

# Control characters, line separators, and the marks that reorder text.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_FIGURE = re.compile(r"[−+]?[0-9][0-9,.]*( (%|h|pts))?|–|")
_IN_ASCII = {"·": "|", "–": "-", "−": "-", "…": "...", "“": '"', "”": '"', "’": "'", "×": "x"}


class Exit(IntEnum):
    DONE = 0
    RULE_BROKEN = 1
    BAD_INPUT = 2
    FAILED = 3
    INTERRUPTED = 130


def tolerate_any_encoding() -> None:
    """Where the console lacks a character, punctuation gets a plainer one, and a letter its code."""

    def stand_in(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        char = error.object[error.start]
        return _IN_ASCII.get(char, ascii(char)[1:-1]), error.start + 1

    codecs.register_error("mechsched", stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="mechsched")


def show(*lines: str) -> None:
    _write(sys.stdout, [harmless(line) for line in lines])


def tell(*lines: str) -> None:
    _write(sys.stderr, [harmless(line) for line in lines])


def show_json(result: dict[str, Any]) -> None:
    _write(sys.stdout, [json.dumps(result, allow_nan=False)])


def show_text(lead: str, *notes: str) -> None:
    """A sentence after an empty line, and its notes as a list."""
    wrap = partial(textwrap.wrap, width=min(shutil.get_terminal_size((100, 0)).columns, 100), break_on_hyphens=False)
    listed = (line for note in notes for line in wrap(harmless(note), initial_indent="- ", subsequent_indent="  "))
    show("", lead, *listed)


def show_figures(figures: Sequence[Sequence[str]]) -> None:
    show_rows([(label, value, note) for label, value, note, *_ in figures])


def show_table(sheet: Mapping[str, Sequence[object]], title: str, headings: Sequence[str] = ()) -> None:
    """All of its columns, or those with these headings. Nothing, if it has no rows."""
    headings = headings or list(sheet)
    if rows := list(zip(*(map(str, sheet[heading]) for heading in headings), strict=True)):
        show_rows([headings, *rows], title)


def show_rows(rows: Sequence[Sequence[str]], *title: str) -> None:
    """Aligned columns after an empty line, with figures to the right."""
    if rows:
        columns = [_aligned([harmless(cell) for cell in column]) for column in zip(*rows, strict=True)]
        show("", *title, *("  ".join(line).rstrip() for line in zip(*columns, strict=True)))


def promises_status(broken: Sequence[str]) -> Exit:
    if broken:
        tell(f"Promises that cannot be kept: {', '.join(broken)}.")
    return Exit.RULE_BROKEN if broken else Exit.DONE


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
