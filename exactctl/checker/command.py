"""`exactctl check` and `python -m exactctl.checker`: re-check the results in files."""

import io
import json
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import asdict

from . import Report, check, limits, parse
from .parsing import Invalid, Json, need


def printable(text: str) -> str:
    """Text from a file, with anything that a terminal would act on spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def run(paths: Sequence[str], as_json: bool) -> int:
    """Print a line per result, and return the exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    status = 0
    for path in paths:
        try:
            for line, report in _reports(path):
                label = printable(report.name or f"{path}:{line}")
                words = f"{label}: {'valid' if report else 'NOT VALID'}: {printable(report.message)}"
                print(json.dumps(asdict(report)) if as_json else words, flush=True)
                status = max(status, 0 if report else 1)
        except BrokenPipeError:
            raise
        except (OSError, Invalid) as error:
            print(printable(f"{path}: {getattr(error, 'strerror', None) or error}"), file=sys.stderr)
            status = 2
    return status


def _reports(path: str) -> Iterator[tuple[int, Report]]:
    """JSON Lines, or one JSON document that holds a result or a list of them."""
    with ExitStack() as stack:
        raw = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        encoding = json.detect_encoding(raw.peek(4)[:4]) if isinstance(raw, io.BufferedReader) else "utf-8-sig"
        stream = io.TextIOWrapper(raw, encoding, errors="replace")
        stack.callback(stream.detach)
        readable, why = False, "the file is empty"
        for number, line in enumerate(iter(lambda: stream.readline(limits.RESULT_BYTES + 1), ""), 1):
            if not readable and line.strip() in ("{", "[", "[{"):
                line += stream.read(limits.RESULT_BYTES)
            need(len(line) <= limits.RESULT_BYTES, f"a result is past the limit of {limits.RESULT_BYTES:,} bytes")
            if not line.strip():
                continue
            try:
                parsed: Json = parse(line)
            except Invalid as reason:
                why = f"line {number}: {reason}"
                yield number, Report(None, False, str(reason))
                continue
            for result in parsed if isinstance(parsed, list) else [parsed]:
                readable = True
                yield number, check(result if isinstance(result, dict) else None)
        need(readable, why)
