import pytest

from harness import Session
from launcher import kernel


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    """A Quiescent kernel for the tests of one file, working in an empty folder."""
    with Session(kernel.assemble(kernel.PRIVATE_DATA), tmp_path_factory.mktemp("cells")) as running:
        yield running
