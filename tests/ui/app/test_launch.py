import socket

import pytest

from mechsched.domain.errors import InputError
from mechsched.ui.app.launch import serve


def test_a_port_in_use_is_refused_with_a_remedy():
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="--port"):
        serve(port=taken.getsockname()[1], open_browser=False)


def test_bad_input_is_refused_before_the_server_starts(tmp_path):
    with pytest.raises(InputError, match="missing"):
        serve(tmp_path / "missing", open_browser=False)
