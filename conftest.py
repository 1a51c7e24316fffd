"""Fixtures and Hypothesis profiles for every suite."""

import os
from importlib.util import find_spec
from pathlib import Path

import pytest

# `pytest proofs/` needs only the `proofs` extra, which has no Hypothesis.
if find_spec("hypothesis"):
    from hypothesis import HealthCheck, settings

    untimed = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
    settings.register_profile("quick", derandomize=True, max_examples=100, **untimed)
    settings.register_profile("thorough", derandomize=False, max_examples=3000, **untimed)
    settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's graphs beside the checkout."""
    folder = Path(__file__).resolve().parent.parent / "shared"
    if not folder.is_dir():
        pytest.skip("needs the sample data in ../shared")
    return folder
