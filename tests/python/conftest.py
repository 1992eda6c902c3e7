import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
# The tests of the packages run these on an installed wheel, and not on the build folder.
IS_INSTALLED = "GNOMON_TEST_INSTALLED" in os.environ
BUILD = ROOT / os.environ.get("GNOMON_TEST_BUILD", "build")

sys.path.insert(0, str(ROOT / "bench"))
if not IS_INSTALLED:
    sys.path.insert(0, str(BUILD / "python"))


class Command:
    path = (Path(sys.executable).parent if IS_INSTALLED else BUILD) / "gnomon"

    def __call__(self, *arguments, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        words = [self.path, *map(str, arguments)]
        done = subprocess.run(words, stderr=subprocess.PIPE, text=True, check=False, **options)
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self(*arguments, "--json", **options).stdout)


@pytest.fixture(autouse=True)
def fresh_highs():
    """HiGHS refuses to run with another number of threads than its first run in the process had."""
    if highspy := sys.modules.get("highspy"):
        highspy.Highs.resetGlobalScheduler(True)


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


@pytest.fixture(scope="session")
def knapsacks(tmp_path_factory):
    """Quick to solve, and the first solution that the search finds is not the best."""
    import random

    import generators

    path = tmp_path_factory.mktemp("knapsacks") / "knapsacks.lp"
    path.write_text(str(generators.knapsacks(random.Random(2), 12, 24)))
    return path
