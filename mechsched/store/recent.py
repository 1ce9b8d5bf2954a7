"""What this process last read from or wrote to each file, so that a further tab need not read a year of days again."""

import os
from collections import OrderedDict
from pathlib import Path
from typing import NamedTuple

from mechsched.store.tables import Revision
from mechsched.store.workspace import Workspace

MOST_FILES = 3


class _Seen(NamedTuple):
    stamp: tuple[int, ...]
    revision: Revision
    workspace: Workspace


_SEEN: OrderedDict[str, _Seen] = OrderedDict()


def recall(path: Path, revision: Revision) -> Workspace | None:
    """None if anyone else has touched the file since. Only the data and the steps are sure to be the file's."""
    seen = _SEEN.get(os.path.realpath(path))
    return seen.workspace if seen and (seen.stamp, seen.revision) == (_stamp(path), revision) else None


def note(path: Path, revision: Revision, workspace: Workspace) -> None:
    forget(path)
    _SEEN[os.path.realpath(path)] = _Seen(_stamp(path), revision, workspace)
    if len(_SEEN) > MOST_FILES:
        _SEEN.popitem(last=False)


def forget(path: Path) -> None:
    _SEEN.pop(os.path.realpath(path), None)


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns
