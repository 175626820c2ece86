"""Files that are written whole or not at all, so that a run that fails leaves an earlier one as it was."""

import os
import secrets
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..errors import InputError


def need_writable(path: str, suffixes: Sequence[str], inputs: Sequence[str] = ()) -> None:
    """To be asked before the work starts. The suffix keeps a slip of the hand from costing a claim file."""
    target = os.path.realpath(path)
    if Path(path).suffix.lower() not in suffixes:
        raise InputError(f"the name must end in {' or '.join(suffixes)}", path)
    if not os.path.isdir(folder := os.path.dirname(target)):
        raise InputError("the file cannot be written: its folder does not exist", path)
    if (exists := os.path.exists(target)) and not os.path.isfile(target):
        raise InputError("the file cannot be written: something that is no plain file has this name", path)
    if not os.access(folder, os.W_OK) or (exists and not os.access(target, os.W_OK)):
        raise InputError("the file cannot be written: permission denied", path)
    if exists and any(os.path.exists(other) and os.path.samefile(other, target) for other in inputs):
        raise InputError("this file is also an input", path)


def save(path: str, content: bytes) -> None:
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".exactctl-{secrets.token_hex(8)}")
    try:
        with open(draft, "xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):  # there may be no earlier file, or no modes on this file system
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"the file cannot be written: {error.strerror or error}", path) from None
    finally:
        with suppress(OSError):
            os.unlink(draft)
