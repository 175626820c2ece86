"""The `exactctl` command."""

import io
import os
import sys

import click

from .. import __version__
from ..checker import command
from ..errors import InputError
from ..kinds import KINDS, REVIEW
from .batches import certify
from .catalogue import kinds
from .output import FILES, JSON, complain
from .report import report
from .single import KindCommand, ReviewCommand


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="exactctl")
def _commands() -> None:
    """Prove or refute claims about control designs in exact arithmetic.

    \b
    Try:  exactctl stable "s^3 + 2s^2 + 3s + 4"

    The exit status is 2 if any input is bad, else 1 if any claim is refuted, else 3 if any is unknown, else 0.
    """


@_commands.command(params=[FILES, JSON])
def check(paths: tuple[str, ...], as_json: bool) -> int:
    """Re-check results, with no search.

    The exit status is 2 if a file is unreadable or empty, else 1 if any result is not valid, else 0.
    """
    return command.run(paths, as_json)


for _command in (certify, report, kinds, ReviewCommand(REVIEW), *map(KindCommand, KINDS.values())):
    _commands.add_command(_command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        sys.exit(_commands.main(prog_name="exactctl", standalone_mode=False))
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except InputError as error:
        complain(str(error))
        sys.exit(2)
    except (click.Abort, KeyboardInterrupt):
        print("interrupted", file=sys.stderr)
        sys.exit(130)
    except SystemExit as end:  # on a closed pipe click exits with 1, which would read as a refutation
        sys.exit(141 if isinstance(end.__context__, BrokenPipeError) else end.code)
    except OSError as error:  # the output cannot be written
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        complain(f"{error.strerror or error}")
        sys.exit(2)
