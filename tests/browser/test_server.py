"""What the server answers, and to whom. Everything here is on loopback."""

import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.browser import dashboard, open_tab
from mechsched.ui.app.access import PASSWORD_VARIABLE

PASSWORD = "made-up password"
HANDSHAKE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "bWFkZS11cCBrZXkgMTIzNA==",
}


def status(url, path, **headers):
    connection = HTTPConnection(urlsplit(url).netloc, timeout=150)
    connection.request("GET", path, headers=headers)
    return connection.getresponse().status


@pytest.mark.parametrize(("name", "page", "socket"), [("localhost", 200, 101), ("rebound.example", 403, 403)])
def test_without_a_password_it_answers_only_under_this_computers_names(server, name, page, socket):
    host = f"{name}:{urlsplit(server).port}"
    assert status(server, "/", Host=host) == page
    assert status(server, "/_stcore/stream", Host=host, Origin=f"http://{host}", **HANDSHAKE) == socket


@pytest.mark.draws("text")
def test_a_team_server_keeps_its_sign_ins_its_downloads_and_its_address_to_itself(browser, tmp_path, monkeypatch):
    asked = []

    class StandIn(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    stand_in = HTTPServer(("127.0.0.1", 0), StandIn)
    threading.Thread(target=stand_in.serve_forever, daemon=True).start()
    prelude = (
        "from streamlit import net_util\n"
        f"net_util._AWS_CHECK_IP = net_util._AWS_CHECK_IP_HTTPS = 'http://127.0.0.1:{stand_in.server_port}'\n"
        "net_util._internal_ip = '127.0.0.1'"
    )
    monkeypatch.setenv(PASSWORD_VARIABLE, PASSWORD)
    with dashboard(tmp_path, prelude=prelude) as (url, _):
        # Streamlit looks its outside address up to judge a call from another page.
        assert status(url, "/_stcore/stream", Origin="http://other.example", **HANDSHAKE) == 403
        assert status(url, "/", Host="depot.example") == 200
        assert not asked

        page = open_tab(browser, f"{url}/workspaces")
        page.get_by_label("Team password", exact=True).fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        page.wait_for_function("document.cookie.includes('mechsched_pass')")
        page.reload()
        with page.expect_download() as download:
            page.get_by_role("button", name="Export").first.click()
        path, cookie = urlsplit(download.value.url).path, page.evaluate("document.cookie")
        assert download.value.path().read_bytes().startswith(b"SQLite")
        assert (status(url, path), status(url, path, Cookie=cookie)) == (403, 200)

        page.get_by_role("button", name="Sign out").click()
        expect(page.get_by_role("button", name="Sign in")).to_be_visible()
        assert status(url, path, Cookie=cookie) == 403
    stand_in.shutdown()


ENDLESS = """
from mechsched.planning.day import quick_plan
from mechsched.ui.tasks import solving

def plan_until_stopped(day, *, least_driving, stop, on_plan):
    is_the_boards = least_driving and day.settings.aim == "minutes"  # The others are for comparisons.
    print("A search began." * is_the_boards, flush=True)
    on_plan(quick_plan(day))
    stop.wait(600 * is_the_boards)
    return quick_plan(day)

solving.plan_day = plan_until_stopped
"""
SOCKETS = """
window.sockets = [];
window.WebSocket = class extends WebSocket { constructor(...given) { super(...given); sockets.push(this); } };
"""


@pytest.mark.draws("text")
def test_a_dropped_connection_neither_restarts_the_search_nor_loses_the_kept_plan(browser, tmp_path):
    def drop_the_connection():
        count = page.evaluate("sockets.at(-1).close(), sockets.length")
        page.wait_for_function(f"sockets[{count}]?.readyState === WebSocket.OPEN")

    with dashboard(tmp_path, prelude=ENDLESS) as (url, _):
        page = open_tab(browser, f"{url}/_stcore/health")
        page.add_init_script(SOCKETS)
        page.goto(url)
        stop = page.get_by_role("button", name="Stop and keep")
        expect(stop).to_be_enabled()
        drop_the_connection()
        stop.click()
        expect(page.get_by_role("button", name="Plan again")).to_be_visible()
        drop_the_connection()
        page.reload()
        expect(page.get_by_role("button", name="Plan again")).to_be_visible()
    assert (tmp_path / "server.log").read_text().count("A search began.") == 1
