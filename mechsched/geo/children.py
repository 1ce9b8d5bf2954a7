"""Child processes for the native libraries, which answer a damaged file by crashing."""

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


def start(module: str, *arguments: object) -> subprocess.Popen[str]:
    """It talks in lines of text, and ends when its input is closed, so that it never outlives its parent."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "PYTHONUTF8": "1"},
        **SETTINGS,
    )
