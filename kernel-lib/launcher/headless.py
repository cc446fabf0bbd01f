"""Executes notebooks on the Quiescent kernel. Runs inside the private Python environment."""

import os
import re
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from launcher import kernel
from launcher.system import SetupError, say

KERNEL_SPEC = {"display_name": "Java (Quiescent)", "language": "java", "name": kernel.NAME}
COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def execute(notebook: NotebookNode, folder: Path) -> str | None:
    """Runs the cells in a folder, up to the first that fails, and returns its error if one does.

    As in Jupyter's own tools, a cell with the tag `raises-exception` may fail.
    """
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        cell.update(outputs=[], execution_count=None)
    client = NotebookClient(
        notebook,
        kernel_name=kernel.NAME,
        record_timing=False,
        startup_timeout=120,
        resources={"metadata": {"path": str(folder)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        number, cell = [pair for pair in enumerate(notebook.cells, 1) if pair[1].get("outputs")][-1]
        trace = "\n".join(cell.outputs[-1].get("traceback", [error.evalue]))
        return f"cell {number} failed:\n{cell.source}\n---\n{COLOUR.sub('', trace)}"
    except DeadKernelError:
        return "the kernel died."
    finally:
        for cell in code:
            cell.metadata.pop("execution", None)
            cell.outputs = _settled(cell.outputs)
        notebook.metadata.kernelspec = nbformat.from_dict(KERNEL_SPEC)
        notebook.metadata.get("language_info", {}).pop("version", None)
    return None


def _settled(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """Removes what depends on timing: finished progress bars, and how printed text was split."""
    kept: list[NotebookNode] = []
    for output in outputs:
        if output.output_type == "display_data" and not any(output.data.values()):
            continue
        if output.output_type == "stream" and kept and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def read(file: Path) -> NotebookNode:
    """Reads a Java notebook, whichever Java kernel it names."""
    try:
        notebook: NotebookNode = nbformat.read(file, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise SetupError("this is not a notebook.") from error
    language = notebook.metadata.get("kernelspec", {}).get("language", "java")
    if language.lower() != "java":
        raise SetupError(f"this notebook is in {language}, not Java.")
    return notebook


def run(file: Path, out: Path) -> None:
    """Executes one notebook into a folder. One that fails is saved too, but never over itself."""
    notebook = read(file)
    failure = execute(notebook, file.parent)
    target = out / file.name
    if not (failure and target.exists() and target.samefile(file)):
        draft = target.with_name(f".{target.name}.{os.getpid()}")
        draft.write_bytes((nbformat.writes(notebook) + "\n").encode())
        draft.replace(target)
    if failure:
        raise SetupError(failure)


def main(out: Path, files: list[Path]) -> int:
    """Executes every notebook, whether or not those before it failed."""
    failed = 0
    for file in files:
        start = time.monotonic()
        try:
            run(file, out)
            say(f"{file}: {time.monotonic() - start:.1f} s")
        except (SetupError, OSError) as error:
            failed += 1
            say(f"{file}: {error}")
    print(f"notebooks: {len(files) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]]))
