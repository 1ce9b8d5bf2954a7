"""The process that holds Valhalla. It answers each line of its input, an action and a request, with a line."""

import json
import os
import sys
import tempfile
from pathlib import Path

from mechsched.geo.routers import graph


def main() -> None:
    import valhalla

    # Whatever the library prints must not get among the answers.
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(2, 1)
    # Given a dict, Valhalla would leave a file of its own behind.
    with tempfile.TemporaryDirectory() as scratch:
        (config := Path(scratch) / "valhalla.json").write_text(json.dumps(graph.settings(sys.argv[1])))
        actor = valhalla.Actor(config)
    actions = {"locate": actor.locate, "sources_to_targets": actor.matrix, "route": actor.route}
    for line in sys.stdin:
        action, request = line.split(" ", 1)
        try:
            answer = actions[action](request).replace("\n", " ")
        except RuntimeError as error:
            answer = json.dumps({"error": str(error), "error_code": getattr(error, "code", None)})
        print(answer, file=answers, flush=True)


if __name__ == "__main__":
    main()
