"""Servers of the tests' own, on loopback."""

import hashlib
import json
import socket
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from mechsched.geo.lines import miles_apart


class Request(BaseHTTPRequestHandler):
    def do_GET(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.asked.append(self)
        with suppress(OSError):
            self.server.answer(self)

    do_POST = do_HEAD = do_GET

    @property
    def query(self):
        return {name: values[0] for name, values in parse_qs(urlsplit(self.path).query).items()}

    def send(self, content, status=200, **headers):
        content = content if isinstance(content, bytes) else json.dumps(content).encode()
        self.send_response(status)
        for name, value in ({"Content_Length": len(content)} | headers).items():
            self.send_header(name.replace("_", "-"), str(value))
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else content)

    def log_message(self, *_):
        pass


@contextmanager
def serving(answer):
    """`answer` is called with each `Request`. The server has its `url`, and a list of what it was `asked`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Request) as server:
        server.answer, server.asked, server.url = answer, [], f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def nobody_listening():
    """The address of a port that this test holds, and on which connections are refused."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


def like_osrm(request):
    """Every leg is 1.5 times the straight line, at 30 mph, and every line has one bend."""
    path = urlsplit(request.path).path
    if not path.startswith(("/table/", "/route/")):
        return request.send({"code": "InvalidUrl"}, 400)
    points = [tuple(map(float, pair.split(",")))[::-1] for pair in path.rpartition("/")[2].split(";")]
    if path.startswith("/route/"):
        return request.send({"routes": [{"geometry": encoded([points[0], (points[0][0], points[1][1]), points[1]])}]})
    origins, targets = (
        [points[int(at)] for at in request.query[side].split(";")] if side in request.query else points
        for side in ("sources", "destinations")
    )
    miles = [[1.5 * miles_apart(origin, target) for target in targets] for origin in origins]
    scaled = {"distances": 1609.344, "durations": 120}
    tables = {name: [[factor * each for each in row] for row in miles] for name, factor in scaled.items()}
    return request.send(tables | {"code": "Ok", "destinations": [{"location": point[::-1]} for point in targets]})


def encoded(points):
    letters, last = [], (0, 0)
    for point in [(round(lat * 1e6), round(lon * 1e6)) for lat, lon in points]:
        for step in point[0] - last[0], point[1] - last[1]:
            step = ~(step << 1) if step < 0 else step << 1
            while step >= 32:
                letters.append(32 | step & 31)
                step >>= 5
            letters.append(step)
        last = point
    return "".join(chr(letter + 63) for letter in letters)


class Extracts:
    """Like Geofabrik: a list, a "latest" address that leads to the last of the dated files, and sums."""

    def __init__(self, content):
        self.files, self.most_bytes, self.can_resume, self.sum = {"/1.osm.pbf": content}, None, True, None

    def __call__(self, request):
        path, content = request.path, self.files.get(request.path.removesuffix(".md5"))
        if path == "/index-v1.json":
            boxes = {"United States": (-125, 24, -66, 50), "us/illinois": (-91.6, 36.9, -87, 42.6)}
            request.send({"features": [_feature(name, box, request.server.url) for name, box in boxes.items()]})
        elif path.endswith("-latest.osm.pbf"):
            request.send(b"", 302, Location=max(self.files))
        elif content is None:
            request.send(b"", 404)
        elif path.endswith(".md5"):
            request.send(f"{self.sum or hashlib.md5(content).hexdigest()}  map.osm.pbf\n".encode())
        else:
            first = int(request.headers.get("Range", "bytes=0-")[6:-1]) if self.can_resume else 0
            extent = {"Content_Range": f"bytes {first}-{len(content) - 1}/{len(content)}"} if first else {}
            sent = content[first:][: self.most_bytes]
            request.send(sent, 206 if first else 200, Content_Length=len(content) - first, **extent)


def _feature(name, box, url):
    west, south, east, north = box
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    urls = {"pbf": f"{url}/{name.rpartition('/')[2].replace(' ', '-')}-latest.osm.pbf"}
    return {"properties": {"name": name, "urls": urls}, "geometry": {"type": "MultiPolygon", "coordinates": [[ring]]}}
