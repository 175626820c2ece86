"""`python -m exactctl.checker FILE... [--json]`."""

import argparse
import signal
import sys

from .command import run

parser = argparse.ArgumentParser("python -m exactctl.checker", description="Re-check results, with no search.")
parser.add_argument("files", nargs="+", metavar="FILE", help="results as JSON Lines or JSON; - is standard input")
parser.add_argument("--json", action="store_true", help="print one JSON object per result")
arguments = parser.parse_args()
if hasattr(signal, "SIGPIPE"):
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
try:
    sys.exit(run(arguments.files, arguments.json))
except KeyboardInterrupt:
    sys.exit(130)
