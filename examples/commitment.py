"""Writes commitment.lp: `python examples/commitment.py > examples/commitment.lp`.

One winter day on an island grid. Each hour, six plants meet the demand and hold a reserve, at the
least cost. The numbers are made up. Power is in MW and money in pounds.
"""

from typing import NamedTuple


class Plant(NamedTuple):
    name: str
    least: int  # Its output while it runs.
    most: int
    ramp: int  # How much more it can give than an hour before.
    fuel: float  # For each MWh.
    running: int  # For each hour.
    start: int
    at_midnight: int  # Its output as the day begins.


PLANTS = [
    Plant("coal", 120, 300, 60, 24.5, 900, 4000, 210),
    Plant("biomass", 40, 110, 30, 31, 350, 1200, 60),
    Plant("gas", 80, 220, 120, 42.5, 600, 1500, 0),
    Plant("turbine", 20, 90, 90, 68, 180, 300, 0),
    Plant("diesel", 5, 40, 40, 115, 40, 60, 0),
    Plant("landfill", 10, 25, 25, 12, 120, 200, 25),
]

DEMAND = [
    *(318, 296, 284, 279, 291, 337, 428, 531, 587, 574, 556, 548),
    *(552, 539, 534, 566, 651, 738, 712, 646, 579, 503, 424, 362),
]
RESERVE = 30


def plant_rows(plant: Plant, hour: int) -> list[str]:
    now, before = f"({plant.name},{hour})", f"({plant.name},{hour - 1})"
    if hour == 0:
        ramp = f"power{now} <= {plant.at_midnight + plant.ramp}"
        start = f"on{now} - start{now} <= {int(plant.at_midnight > 0)}"
    else:
        ramp = f"power{now} - power{before} <= {plant.ramp}"
        start = f"on{now} - on{before} - start{now} <= 0"
    return [
        f"capacity{now}: power{now} - {plant.most} on{now} <= 0",
        f"least{now}: power{now} - {plant.least} on{now} >= 0",
        *([f"ramp{now}: {ramp}"] if plant.ramp < plant.most else []),
        f"startup{now}: {start}",
    ]


def hour_rows(hour: int) -> list[str]:
    power = [f"power({plant.name},{hour})" for plant in PLANTS]
    spare = [f"{p.most} on({p.name},{hour}) - power({p.name},{hour})" for p in PLANTS]
    return [
        f"demand({hour}): " + "\n   + ".join(power) + f" = {DEMAND[hour]}",
        f"reserve({hour}): " + "\n   + ".join(spare) + f" >= {RESERVE}",
    ]


def main() -> None:
    hours = range(len(DEMAND))
    places = [(plant, f"({plant.name},{hour})") for plant in PLANTS for hour in hours]
    costs = [f"{p.fuel} power{at} + {p.running} on{at} + {p.start} start{at}" for p, at in places]
    rows = [row for hour in hours for row in hour_rows(hour)]
    rows += [row for plant in PLANTS for hour in hours for row in plant_rows(plant, hour)]
    print("\\ One winter day on an island grid: which plants to run each hour. See commitment.py.")
    print("Minimize\n cost: " + "\n   + ".join(costs))
    print("Subject To\n " + "\n ".join(rows))
    print("Binary\n " + "\n ".join(f"on{at} start{at}" for _, at in places))
    print("End")


if __name__ == "__main__":
    main()
