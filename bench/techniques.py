"""What each technique of the search gains, as techniques.cpp measures it."""

import subprocess
from collections.abc import Sequence
from pathlib import Path

from measure import GNOMON
from results import Table, cells_of


def compare(models: Sequence[Path], cap: float) -> Table:
    command = [str(Path(GNOMON).with_name("techniques")), str(cap), *map(str, models)]
    printed = subprocess.check_output(command, text=True)
    heading, _, *rows = map(cells_of, printed.splitlines())
    table = Table(*heading)
    for row in rows:
        table.add(*row)
    return table
