"""Class data sharing: an archive of classes, read and verified ahead, makes Java start faster."""

import os
from collections.abc import Sequence
from pathlib import Path

from launcher import jdk
from launcher.system import Command, say


def options(archive: Path | str) -> list[str]:
    """Makes Java use the archive, and go on in silence if it is missing or does not fit."""
    return [f"-XX:SharedArchiveFile={archive}", "-Xshare:auto", "-Xlog:disable"]


def train(archive: Path, java: Command, runs: Sequence[Command]) -> None:
    """Archives the classes that `java` (with its options) loads in the runs.

    Everything works without an archive, so a failure is only mentioned.
    """
    import re
    import subprocess
    import tempfile

    def succeeds(*arguments: str | Path) -> bool:
        done = subprocess.run(
            [*java, *arguments],
            env={**os.environ, **jdk.UTF8_LOCALE},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
        return done.returncode == 0

    archive.unlink(missing_ok=True)
    with tempfile.TemporaryDirectory(dir=archive.parent) as scratch:
        listing, draft = Path(scratch, "classes"), Path(scratch, "archive")
        classes: list[str] = []
        for run in runs:
            succeeds("-XX:TieredStopAtLevel=1", f"-XX:DumpLoadedClassList={listing}", *run)
            if listing.exists():
                classes += listing.read_text(encoding="utf-8").splitlines()
        # Ids hold for one run only, and a class with a source is not from the class path.
        merged = (re.sub(r" id: \d+$", "", line) for line in classes if " source: " not in line)
        listing.write_bytes("".join(line + "\n" for line in dict.fromkeys(merged)).encode())
        dump = [f"-XX:SharedClassListFile={listing}", f"-XX:SharedArchiveFile={draft}"]
        if succeeds("-Xshare:dump", *dump) and draft.exists():
            draft.chmod(0o644)  # Java makes it read-only, and Windows could then not delete it.
            draft.replace(archive)
        else:
            say("this Java could not archive its classes, so it will start more slowly")
