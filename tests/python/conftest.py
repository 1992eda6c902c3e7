import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
sys.path[:0] = [str(ROOT / "bench"), str(ROOT / "build" / "python")]


class Command:
    path = ROOT / "build" / "gnomon"

    def __call__(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        words = [self.path, *map(str, arguments)]
        done = subprocess.run(words, stderr=subprocess.PIPE, text=True, check=False, **options)
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--json", **options).stdout)


@pytest.fixture(scope="session")
def cli():
    return Command()


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def paper():
    return ROOT / "examples" / "paper.lp"


@pytest.fixture(scope="session")
def hard_model(tmp_path_factory):
    """Far too hard to finish, with solutions that are easy to find."""
    import random

    import generators

    path = tmp_path_factory.mktemp("hard") / "hard.lp"
    path.write_text(str(generators.market_split(random.Random(1), 15, slacks=True)))
    return path
