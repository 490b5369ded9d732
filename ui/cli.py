"""The `geodesign` command: the window or a command, and its exit code."""

import argparse
import errno
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ui.lasting import lasting

with lasting():
    import geodesign
    from constructions.methods import is_example, load_draft
    from geodesign import GeoDesignError
    from ui.commands import declare_all
    from ui.commands.arguments import Commands
    from ui.display import application
    from ui.log import logged


def _parser(wanted: str) -> tuple[argparse.ArgumentParser, list[str]]:
    parser = argparse.ArgumentParser(
        prog="geodesign",
        usage="geodesign [FILE]\n       geodesign COMMAND ...",
        description="Design mechanisms that do not shake. Without a command, opens the window, or FILE in it.",
        epilog="Exit codes: 0 success, 1 bad input or a design that cannot be made, 2 wrong usage.",
    )
    parser.add_argument("--version", action="version", version=f"GeoDesign {geodesign.__version__}")
    declare_all(commands := Commands(parser), wanted)
    return parser, commands.names


def _window(file: str | None) -> int:
    design = load_draft(file) if file else None
    app = application(visible=True)
    with lasting():
        from PySide6.QtCore import QTimer

        from ui.window.main_window import MainWindow

        main = MainWindow()
    main.crash_handler.install()
    if design and file:
        if is_example(file):
            main.show_example(file.lower(), design)
        else:
            main.show_design(design, Path(file))
    main.show()
    QTimer.singleShot(0, main.offer_recovery)
    return app.exec()


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        parser, names = _parser(arguments[0] if arguments else "")
        if not arguments or (len(arguments) == 1 and arguments[0] not in names and not arguments[0].startswith("-")):
            return _window(arguments[0] if arguments else None)
        options = parser.parse_args(arguments)
        options.run(options)
        sys.stdout.flush()
    except GeoDesignError as error:
        print(f"geodesign: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the reader has gone, as with `| head`
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        full = isinstance(error, OSError) and error.errno == errno.ENOSPC
        print(f"geodesign: {'Cannot write the output: the disk is full.' if full else logged(error)}", file=sys.stderr)
        return 1
    return 0
