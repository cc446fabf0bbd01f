"""`quiescent run`."""

import nbformat

from harness import quiescent, succeeded, write_notebook

PROGRESS = """
try (var progress = org.quiescent.support.Progress.begin("waiting")) {
  Thread.sleep(600);
  progress.report(0.5);
}
"""


def test_runs_a_stock_notebook_in_place_and_leaves_nothing_of_this_run(tmp_path):
    (tmp_path / "beside.txt").write_text("λ", encoding="utf-8")
    cells = ['java.nio.file.Files.readString(Path.of("beside.txt"))', PROGRESS]
    cells.append('System.out.println("a"); Thread.sleep(100); System.out.println("b");')
    file = write_notebook(tmp_path / "my lesson.ipynb", *cells, kernel="java")
    done = succeeded(quiescent("run", file, "--out", tmp_path))
    assert "my lesson.ipynb: " in done.stderr
    notebook = nbformat.read(file, 4)
    read, waited, printed = notebook.cells
    assert read.outputs[0].data == {"text/plain": "λ"}
    assert waited.outputs == []
    assert [output.text.split() for output in printed.outputs] == [["a", "b"]]
    assert [cell.metadata for cell in notebook.cells] == [{}, {}, {}]
    assert notebook.metadata.kernelspec.name == "quiescent"
    assert "version" not in notebook.metadata.language_info


def test_failures_are_told_and_stop_no_other_notebook(tmp_path):
    failing = write_notebook(tmp_path / "failing.ipynb", "1 + 1", 'Expression.parse("x +")', "3")
    python = write_notebook(tmp_path / "python.ipynb", "1", kernel="python3", language="python")
    broken = tmp_path / "broken.ipynb"
    broken.write_text("[1, 2")
    good = write_notebook(tmp_path / "good.ipynb", "6 * 7")
    before = failing.read_bytes()
    done = quiescent("run", failing, python, broken, good, "--out", tmp_path)
    assert done.returncode == 1
    assert done.stdout.strip() == "notebooks: 1 passed, 3 failed"
    for words in ("failing.ipynb: cell 2 failed", "in python, not Java", "not a notebook"):
        assert words in done.stderr
    assert "Traceback" not in done.stderr
    assert failing.read_bytes() == before
    assert nbformat.read(good, 4).cells[0].outputs[0].data["text/plain"] == "42"


def test_bad_arguments(tmp_path):
    file = write_notebook(tmp_path / "one.ipynb", "1")
    assert "no notebook" in quiescent("run", tmp_path / "two.ipynb", "--out", tmp_path).stderr
    assert "two notebooks" in quiescent("run", file, file, "--out", tmp_path).stderr
