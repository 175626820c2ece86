"""`python -m exactctl`."""

from .cli import main

main()
