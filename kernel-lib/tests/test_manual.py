"""Runs the manual's samples: each block marked `java`, and each that starts with `%%spice`."""

import re
import textwrap

import pytest

from launcher.system import ROOT

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```", re.DOTALL | re.MULTILINE)


def samples(text):
    blocks = ((language, textwrap.dedent(code)) for _, language, code in BLOCK.findall(text))
    return [code for language, code in blocks if language == "java" or code.startswith("%%spice")]


def test_finds_the_samples():
    page = "```sh\nls\n```\n```java\n1\n```\n- item\n  ```\n  %%spice\n  t\n  ```\n"
    assert samples(page) == ["1\n", "%%spice\nt\n"]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if samples(page.read_text(encoding="utf-8"))],
    ids=lambda page: page.name,
)
def test_samples_run(session, page):
    for sample in samples(page.read_text(encoding="utf-8")):
        error = session.run(sample).error
        assert error is None, "\n".join([sample, *error["traceback"]])
