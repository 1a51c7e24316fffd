"""Keeps the fuzzer's targets in step with the readers, without running the fuzzer."""

import pytest
from fuzz_targets import TARGETS, run, seeds

from certify import InputError


@pytest.mark.parametrize("target", TARGETS)
def test_each_target_reads_a_seed_and_refuses_noise(target):
    first = next(data for name, data in seeds() if name == target)
    run(first)
    with pytest.raises(InputError):
        run(first[:2] + bytes(range(256)))
