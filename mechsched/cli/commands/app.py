"""`mechsched app`."""

import argparse

from mechsched.cli import inputs, options
from mechsched.cli.console import Exit
from mechsched.domain.settings import Settings
from mechsched.ui.app.launch import serve


def run(args: argparse.Namespace) -> Exit:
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
