"""Coverage-guided fuzzing of every reader. Anything raised but InputError is a fault.

    pip install atheris
    python tests/fuzz/fuzz_readers.py CORPUS_FOLDER -max_total_time=300

Further arguments are libFuzzer's. An input that fails is saved beside the folder.
"""

import sys
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages

import atheris


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with atheris.instrument_imports(include=["certify"]):
        import fuzz_targets

        # The package would import each reader only when it is needed, too late to be instrumented.
        for module in walk_packages(import_module("certify._read").__path__, "certify._read."):
            import_module(module.name)
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    for number, (name, data) in enumerate(fuzz_targets.seeds()):
        (corpus / f"seed-{number}-{name}").write_bytes(data)
    arguments = [sys.argv[0], f"-artifact_prefix={corpus}-", "-timeout=20", *sys.argv[1:]]
    atheris.Setup(arguments, fuzz_targets.fuzz_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
