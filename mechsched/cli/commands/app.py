"""Open the dashboard in a browser, on the sample unless INPUT is given."""

import argparse

from mechsched.cli import options
from mechsched.cli.console import Exit
from mechsched.domain.settings import Settings


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=_port, default=8501, help="the port to listen on (default: 8501)")
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1, this computer only)")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--no-password", action="store_true", help="let anyone in, even beyond 127.0.0.1, as behind your own sign-in")
    add("--tiles", metavar="URL", help="the address of street tiles, with {z}, {x} and {y}, or off")
    options.add_files_and_settings(parser)


def run(args: argparse.Namespace) -> Exit:
    from mechsched.cli import inputs
    from mechsched.ui.app.launch import serve

    has_files = any(getattr(args, name) is not None for name in ("input", *options.TABLES))
    input = inputs.read(args) if has_files else None
    given = inputs.given_settings(args)
    serve(
        args.input,
        args.host,
        args.port,
        not args.no_browser,
        reading=input.reading if input and not input.live else None,
        settings=(input.settings if input else Settings(**given)) if given else None,
        region=args.region,
        no_password=args.no_password,
        tiles=args.tiles,
        sources=inputs.sources_from(args),
    )
    return Exit.DONE


def _port(text: str) -> int:
    if (port := options.count(text)) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port. Choose one from 1 to 65535.")
    return port
