"""Open the dashboard in a browser."""

import argparse

from mechsched.cli import options
from mechsched.cli.console import Exit


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("input", nargs="?", metavar="INPUT", help="a folder or workbook to open with (default: the sample)")
    add("--port", type=_port, default=8501, help="the port to listen on (default: 8501)")
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1, this computer only)")
    add("--no-browser", action="store_true", help="do not open a browser")


def run(args: argparse.Namespace) -> Exit:
    from mechsched.ui.launch import serve

    serve(args.input, args.host, args.port, not args.no_browser)
    return Exit.DONE


def _port(text: str) -> int:
    if (port := options.count(text)) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port. Choose one from 1 to 65535.")
    return port
