"""Run the checks and print the ledger."""

import argparse
import sys
import textwrap
from pathlib import Path

from . import ledger
from .evidence import Failed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs", description=__doc__)
    parser.add_argument("sources", nargs="*", metavar="SOURCE", help=f"only these of {', '.join(ledger.SOURCES)}")
    parser.add_argument("--deep", action="store_true", help="larger sizes and more samples")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the rows with this in their name")
    parser.add_argument("--page", action="store_true", help="write docs/ledger.md")
    given = parser.parse_args()
    if unknown := [source for source in given.sources if source not in ledger.SOURCES]:
        parser.error(f"{unknown[0]!r} is none of {', '.join(ledger.SOURCES)}")
    if given.page and (given.sources or given.deep or given.only):
        parser.error("the page holds the whole quick tier, so --page stands alone")
    rows, failures = [], 0
    for source in given.sources or ledger.SOURCES:
        chosen = [found for found in ledger.statements(source) if given.only.lower() in found.name.lower()]
        print(f"{ledger.citation(source)}\n" * bool(chosen), end="")
        for found in chosen:
            try:
                rows.append((found, finding := found.run(given.deep)))
                label, extent = finding.label, finding.extent
            except Failed as fault:
                label, extent, failures = "FAILED", str(fault), failures + 1
            print(f"  {found.name}: {label}")
            for text in (found.words, f"[{extent}]"):
                print(textwrap.fill(text, 110, initial_indent=" " * 6, subsequent_indent=" " * 6), flush=True)
    if not rows and not failures:
        parser.error(f"no row has {given.only!r} in its name")
    print(ledger.summary([finding for _, finding in rows]) + f" {failures} more FAILED." * bool(failures))
    if given.page and not failures:
        (Path(__file__).parents[1] / "docs" / "ledger.md").write_text(ledger.page(rows), encoding="utf-8")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
