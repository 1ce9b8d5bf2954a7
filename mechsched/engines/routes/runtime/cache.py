"""Compiled kernels on disk. The cache only saves time: whatever is wrong with it, the kernel is compiled anew.

Numba's own cache notices a change to a kernel's file but not to the files that it inlines, trusts damaged files, and
fails where it cannot write. This one is named after all the source that goes into the kernels, and holds a checksum.
"""

import hashlib
import os
import pickle
import re
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
import platformdirs
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

FOLDER_VARIABLE = "MECHSCHED_CACHE"
_ENGINE = Path(__file__).parents[1]
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def source_version(engine: Path) -> str:
    """A digest of the modules that hold kernels, and of all the modules of this package that they import."""
    root = engine.parents[2]
    waiting = [path for path in engine.rglob("*.py") if b"runtime.compiled " + b"import" in path.read_bytes()]
    sources: dict[Path, bytes] = {}
    while waiting:
        if (path := waiting.pop()) not in sources and path.exists():
            sources[path] = path.read_bytes()
            imported = re.findall(r"^from (mechsched[\w.]+) import", sources[path].decode(), re.MULTILINE)
            waiting += [root.joinpath(*name.split(".")).with_suffix(".py") for name in imported]
    return hashlib.sha256(b"".join(sources[path] for path in sorted(sources))).hexdigest()


@cache
def _version() -> str:
    tools = f"{sys.version} {numba.__version__} {np.__version__}"
    return hashlib.sha256(f"{source_version(_ENGINE)} {tools}".encode()).hexdigest()[:16]


def folders() -> list[Path]:
    """Where kernels are looked for. They are saved in the first that can be written."""
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return [Path(chosen)]
    return [platformdirs.user_cache_path("mechsched", appauthor=False), _ENGINE / "__pycache__"]


def is_warm() -> bool:
    """Whether this version's kernels were all compiled before, so that loading them is quick."""
    return any(os.path.exists(folder / _version() / "complete") for folder in folders())


def can_be_written() -> bool:
    return _write("writable", b"")


def mark_warm() -> None:
    if not is_warm():
        _write("complete", b"")


class KernelCache(NullCache):
    def __init__(self, function: Callable[..., object]) -> None:
        self._name = f"{function.__module__}.{function.__qualname__}"

    def load_overload(self, sig: Any, target_context: Any) -> CompileResult | None:
        target_context.refresh()
        for folder in folders():
            with suppress(Exception):
                stored = (folder / _version() / self._file_name(sig, target_context.codegen())).read_bytes()
                checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
                if hashlib.sha256(content).digest() == checksum:
                    return CompileResult._rebuild(target_context, *pickle.loads(content))
        return None

    def save_overload(self, sig: Any, cres: CompileResult) -> None:
        with suppress(Exception):
            content = dumps(cres._reduce())
            _write(self._file_name(sig, cres.codegen), hashlib.sha256(content).digest() + content)

    def _file_name(self, signature: Any, codegen: Any) -> str:
        """Code for one processor may crash another, and a home folder can be shared between them."""
        key = hashlib.sha256(f"{self._name} {signature} {codegen.magic_tuple()}".encode()).hexdigest()
        return f"{self._name.rpartition('.')[2]}-{key[:16]}.kernel"


def _write(name: str, content: bytes) -> bool:
    """Whole or not at all, since another process may be reading."""
    for folder in folders():
        partial = folder / _version() / f"{uuid.uuid4().hex}.partial"
        try:
            partial.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(content)
            partial.replace(partial.with_name(name))
            return True
        except OSError:
            with suppress(OSError):
                partial.unlink()
    return False
