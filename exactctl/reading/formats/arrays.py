"""MATLAB's .mat and NumPy's .npz and .npy. Nothing is ever unpickled."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

from ...checker import limits
from ...errors import InputError

_NO_OBJECTS = "; MATLAB's objects cannot be read, so save the arrays that ssdata or tfdata gives"


class Unreadable(NamedTuple):
    """In place of a variable that is no array of numbers. It is an error only if a claim asks for it."""

    what: str
    advice: str = ""


def from_matlab(path: Path) -> dict[str, Any]:
    """The fields of a struct are named as in MATLAB: sys.A."""
    from scipy.io import loadmat

    with path.open("rb") as file, _decoding("a MAT-file: save it with the option -v7"):
        if file.read(10) == b"MATLAB 7.3":
            raise InputError("MAT-files of version 7.3 cannot be read: save it with the option -v7")
        file.seek(0)
        loaded = loadmat(file)
        return dict(item for name, x in loaded.items() if not name.startswith("__") for item in _flattened(name, x))


def _flattened(name: str, x: Any) -> Iterator[tuple[str, Any]]:
    if type(x).__name__ in ("MatlabOpaque", "MatlabObject"):
        own = x["s0"].item().decode(errors="replace") if name == "None" else name  # SciPy leaves these unnamed
        yield own, Unreadable("an object", _NO_OBJECTS)
    elif not hasattr(x, "dtype"):
        yield name, Unreadable("not an array of numbers")
    elif x.dtype.names and x.size == 1:
        for field in x.dtype.names:
            yield from _flattened(f"{name}.{field}", x[field].item())
    elif x.dtype.kind == "O" and x.size == 1:  # tfdata gives each polynomial in a cell
        yield from _flattened(name, x.item())
    else:
        yield name, _if_numeric(x)


def from_numpy(path: Path) -> dict[str, Any]:
    with path.open("rb") as file, _decoding("a file of NumPy arrays"):
        if not zipfile.is_zipfile(file):
            file.seek(0)
            return {"array": _numpy_array(file)}
        with zipfile.ZipFile(file) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.CLAIM_BYTES:
                raise InputError(f"unpacked, the file is larger than the limit of {limits.CLAIM_BYTES:,} bytes")
            return {name.removesuffix(".npy"): _numpy_array(archive.open(name)) for name in archive.namelist()}


def _numpy_array(file: IO[bytes]) -> Any:
    from numpy.lib.format import read_array

    try:
        return _if_numeric(read_array(file, allow_pickle=False))
    except ValueError as error:
        if "allow_pickle" not in str(error):
            raise
        return Unreadable("pickled", "; pickles are never loaded, so save plain arrays of numbers")


def _if_numeric(x: Any) -> Any:
    if x.dtype.kind in "US":
        return Unreadable("text")
    if x.dtype.kind not in "biufc":
        return Unreadable("not an array of numbers")
    return x if x.ndim <= 2 else Unreadable(f"an array of {x.ndim} dimensions")


@contextmanager
def _decoding(expected: str) -> Iterator[None]:
    """A damaged file makes these libraries raise errors of almost any type."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception:
        raise InputError(f"the file is damaged, or is not {expected}") from None
