import pytest

from edgecolour.harness.worker import Worker


@pytest.fixture(scope="module")
def worker():
    with Worker() as child:
        yield child
