import pytest


@pytest.fixture(autouse=True)
def _no_reserve_of_address_space(monkeypatch):
    """A free-threaded Python reserves 1 GiB as it starts, unless a ulimit leaves no room for that.

    The programs of these tests set their ulimit later, so they are started without the reserve.
    """
    monkeypatch.setenv("MIMALLOC_ARENA_RESERVE", "0")
