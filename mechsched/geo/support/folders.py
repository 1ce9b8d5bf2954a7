"""Where maps and answers are kept. All of it can be deleted: that only costs the time to fetch or build it again."""

import hashlib
import os
from pathlib import Path

import platformdirs

FOLDER_VARIABLE = "MECHSCHED_MAPS"


def folder(*names: str) -> Path:
    """Made if it is not there. Only its owner may read it, since it holds customers' places."""
    root = Path(os.environ.get(FOLDER_VARIABLE) or platformdirs.user_cache_path("mechsched", appauthor=False) / "maps")
    root.mkdir(mode=0o700, parents=True, exist_ok=True)
    root.joinpath(*names).mkdir(parents=True, exist_ok=True)
    return root.joinpath(*names)


def name_for(text: str, letters: int) -> str:
    """A file's name that stands for any text, and does not give it away."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:letters]
