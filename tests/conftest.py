"""Test ids that are the same in every worker; pytest-xdist runs nothing when they differ."""


def pytest_make_parametrize_id(val, argname):
    # The bytes of a packed file hold the time of packing, so they must not name a test.
    return argname if isinstance(val, bytes) else None
