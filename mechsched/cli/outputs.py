"""Files that a command writes. They are checked before the work begins, and written whole or not at all."""

import argparse
import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from mechsched.cli.options import TABLES
from mechsched.domain.errors import InputError


def target(args: argparse.Namespace, name: str | None, suffixes: Collection[str]) -> Path | None:
    """The path for `name`, once it is known that writing there loses no input."""
    if name is None:
        return None
    path = Path(name)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"Cannot write {name}: its name must end in {' or '.join(suffixes)}.")
    try:
        if path.is_dir() or not path.parent.is_dir():
            problem = "it is a folder" if path.is_dir() else f"there is no folder {path.parent}"
            raise InputError(f"Cannot write {name}: {problem}.")
        if path.exists() and any(source.exists() and path.samefile(source) for source in _sources(args)):
            raise InputError(f"Cannot write {name}: it is one of the input files. Choose another name.")
    except OSError as error:
        raise InputError(f"Cannot write {name}: {error.strerror}.") from None
    return path


def write(path: Path, content: bytes) -> None:
    draft = path.with_name(f".mechsched-{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(f"Cannot write {path}: {error.strerror}. Is it open in another program?") from None


def _sources(args: argparse.Namespace) -> list[Path]:
    sources = [Path(name) for option in ("input", *TABLES) if (name := getattr(args, option))]
    if args.input and Path(args.input).is_dir():
        sources += [path for path in Path(args.input).iterdir() if path.stem.lower() in TABLES]
    return sources
