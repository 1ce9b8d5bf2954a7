"""Child processes for the native libraries, which answer a damaged file by crashing, or do not watch the clock."""

import os
import subprocess
import sys
from typing import Any

SETTINGS: dict[str, Any] = {
    "stderr": None if os.environ.get("MECHSCHED_DEBUG") else subprocess.DEVNULL,
    # Ctrl-C is for the parent, which decides what becomes of the work.
    "start_new_session": True,
    "creationflags": getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
}


def start(module: str, *arguments: object, encoding: str | None = "utf-8") -> subprocess.Popen[Any]:
    """It ends when its input is closed, so that it never outlives its parent. With no `encoding` it talks in bytes."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding=encoding,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "PYTHONUTF8": "1"},
        **SETTINGS,
    )
