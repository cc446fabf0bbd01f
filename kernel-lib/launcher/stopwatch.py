"""Times the real kernel for `quiescent bench`.

Prints three medians, in seconds: from a kernel's start to its first table, and for a short and a
long cell that change a value, solve and redraw.
"""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from statistics import median
from typing import Any

from launcher import environment, jupyter, kernel
from launcher.system import SetupError, hand_over

STARTS = 3
WARM_UP_CHANGES = 10
CHANGES = 15
PATIENCE = 120
FIRST_TABLE = "solve(Catalog.fourTransistor()).one().table()"
SHORT = 'trace(Catalog.fourTransistor().with("R1", {ohms})).run().plot("v(4)")'
LONG = """\
var circuit = Catalog.fourTransistor().with("R1", {ohms});
display(solve(circuit).all());
trace(circuit).run().plot("v(4)")"""


@contextmanager
def session() -> Iterator[Callable[[str, str], None]]:
    """Starts a kernel, and gives a function that runs a cell whose value must have a MIME type."""
    from jupyter_client.manager import start_new_kernel

    manager, client = start_new_kernel(startup_timeout=PATIENCE, kernel_name=kernel.NAME)

    def run(source: str, wanted: str) -> None:
        messages: list[dict[str, Any]] = []
        client.execute_interactive(source, output_hook=messages.append, timeout=PATIENCE)
        values = [m["content"]["data"] for m in messages if m["msg_type"] == "execute_result"]
        if not any(wanted in value for value in values):
            raise SetupError(f"this cell gave no {wanted}:\n{source}")

    try:
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def redraw(run: Callable[[str, str], None], cell: str) -> float:
    """The median time of a cell, with another value each time."""
    times = []
    for k in range(WARM_UP_CHANGES + CHANGES):
        began = time.perf_counter()
        run(cell.format(ohms=10_000 + 10 * k), "image/png")
        times.append(time.perf_counter() - began)
    return median(times[WARM_UP_CHANGES:])


def measure() -> list[float]:
    """The three medians. It needs the private Python environment."""
    starts, changes = [], []
    for left in reversed(range(STARTS)):
        began = time.perf_counter()
        with session() as run:
            run(FIRST_TABLE, "text/html")
            starts.append(time.perf_counter() - began)
            if left == 0:
                changes = [redraw(run, SHORT), redraw(run, LONG)]
    return [median(starts), *changes]


if __name__ == "__main__":
    if "--prepared" in sys.argv:
        print(*measure())
    else:
        variables = jupyter.prepare()
        sys.exit(
            hand_over([environment.PYTHON, "-m", "launcher.stopwatch", "--prepared"], variables)
        )
