"""Checksums beside the files of numba's cache.

numba trusts those files: a truncated one raises on every later run, and one with a wrong byte is run as
machine code.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from zlib import crc32


def seal(folder: str, loop_name: str) -> None:
    """Vouch for the files that numba has just written. Where that fails, the next run compiles again."""
    with suppress(OSError):
        for file, checksum in _files(folder, loop_name):
            checksum.write_bytes(_checksum(file))


def discard_damaged(folder: str, loop_name: str) -> None:
    """Delete each of the loop's files that is not as it was sealed."""
    for file, checksum in _files(folder, loop_name):
        with suppress(OSError):
            if checksum.read_bytes() == _checksum(file):
                continue
        file.unlink(missing_ok=True)


def is_sealed(folder: str, loop_name: str) -> bool:
    return any(checksum.exists() for _, checksum in _files(folder, loop_name))


def _files(folder: str, loop_name: str) -> Iterator[tuple[Path, Path]]:
    for file in Path(folder).glob(f"*.{loop_name}-*.nb[ic]"):
        yield file, file.with_name(f"{file.name}.crc")


def _checksum(file: Path) -> bytes:
    return b"%08x" % crc32(file.read_bytes())
