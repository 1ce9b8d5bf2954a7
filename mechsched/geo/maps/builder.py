"""The process that builds a map. It prints a line of JSON for each stage, and one with the result.

It reads its order from its input, and gives up when that is closed.
"""

import json
import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

from mechsched.geo.routers import graph


def _say(**message: object) -> None:
    print(json.dumps(message), flush=True)


def main() -> None:
    order, running = json.loads(sys.stdin.readline()), list[subprocess.Popen]()
    folder = Path(order["folder"])

    def end_with_the_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        for process in running:
            process.kill()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)

    threading.Thread(target=end_with_the_parent, daemon=True).start()
    os.chdir(folder)
    try:
        if order["step"] == "clip":
            _say(result=_clip(order["source"], folder, order["squares"]))
        else:
            _say(stage="joining the roads")
            running.append(graph.start_building(folder))
            _say(result={} if running[0].wait() == 0 else None)
    except Exception as error:
        _say(error=str(error))


def _clip(source: str, folder: Path, squares: list[list[int]] | None) -> dict[str, object]:
    from mechsched.geo.maps.clipping import Clipper

    clipper = Clipper(source, folder, None if squares is None else {(row, column) for row, column in squares})
    clipper.clip(lambda stage: _say(stage=stage))
    return {name: getattr(clipper, name) for name in ("houses", "roads", "roads_anywhere", "is_sorted")}


if __name__ == "__main__":
    main()
