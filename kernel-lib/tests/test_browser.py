"""A student's first minutes, in JupyterLab in Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from harness import LONG_RUN, PATIENCE, lab_command, lab_server, notebook_page
from launcher import checks
from launcher.system import NOTEBOOKS

LESSON = NOTEBOOKS / "00-start-here.ipynb"
KILOHMS = re.compile(r'"(\d+(?:\.\d+)?)k"')

pytestmark = pytest.mark.skipif(not checks.find_program("Chromium"), reason="needs Chromium")


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    """A copy of the first lesson, with its outputs cleared and all its cells run."""
    expect.set_options(timeout=PATIENCE * 1000 / 3)
    folder = tmp_path_factory.mktemp("my notebooks")
    shutil.copy(LESSON, folder)
    with (
        lab_server(tmp_path_factory.mktemp("lab"), f"--notebook-dir={folder}") as server,
        notebook_page(server, LESSON.name) as page,
    ):
        lab_command(page, "notebook:clear-all-cell-outputs")
        expect(page.locator(".jp-OutputArea-output")).to_have_count(0)
        lab_command(page, "notebook:run-all-cells")
        yield page


def cell_sources(page):
    return page.evaluate(
        """() => window.jupyterapp.shell.currentWidget.content.widgets
            .filter(cell => cell.model.type === 'code')
            .map(cell => cell.model.sharedModel.getSource())"""
    )


def type_and_run(page, cell, source):
    cell.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(source)
    page.keyboard.press("Control+Enter")


def test_every_cell_runs(page):
    count = sum(1 for source in cell_sources(page) if source.strip())
    numbered = page.locator(".jp-CodeCell .jp-InputPrompt", has_text=re.compile(r"\d"))
    expect(numbered).to_have_text([f"[{number}]:" for number in range(1, count + 1)])
    unexpected = page.evaluate(
        """() => window.jupyterapp.shell.currentWidget.model.toJSON().cells
            .filter(cell => !cell.metadata.tags?.includes('raises-exception'))
            .flatMap(cell => cell.outputs ?? [])
            .filter(output => output.output_type === 'error')"""
    )
    assert unexpected == []
    assert page.locator(".jp-OutputArea-output table").count() > 0


def test_slider_changes_what_is_shown(page):
    output = page.locator(".jp-OutputArea-output", has=page.locator("input[type=range]")).first
    slider = output.locator("input[type=range]").first
    slider.press("Home")
    first = output.inner_text()
    slider.press("End")
    expect(output).not_to_have_text(first, use_inner_text=True)


def test_editing_a_value_changes_the_table(page):
    cells = page.locator(".jp-CodeCell")
    cell, source = next(
        (cells.nth(index), source)
        for index, source in enumerate(cell_sources(page))
        if KILOHMS.search(source) and cells.nth(index).locator("table").count()
    )
    table = cell.locator("table").last
    before = table.inner_text()
    type_and_run(page, cell, KILOHMS.sub(lambda k: f'"{1.5 * float(k[1]):g}k"', source, count=1))
    expect(table).not_to_have_text(before, use_inner_text=True)


def test_interrupt_stops_a_long_run_and_the_next_cell_works(page):
    cell = page.locator(".jp-CodeCell").last
    type_and_run(page, cell, LONG_RUN)
    expect(cell.locator("progress")).to_be_visible()
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(cell.locator(".jp-OutputArea")).to_contain_text("interrupted")
    expect(cell.locator("progress")).to_have_count(0)
    check = (
        'stopped.await(1, TimeUnit.MINUTES) + " " + solve(Catalog.fourTransistor()).all().size()'
    )
    type_and_run(page, cell, check)
    expect(cell.locator(".jp-OutputArea-output")).to_have_text("true 9")
