"""Writes commitment.lp: `python examples/commitment.py > examples/commitment.lp`.

One winter day on an island grid. Each hour, six plants meet the demand and hold a reserve, at the
least cost. The numbers are made up. Power is in MW, carbon in tonnes and money in pounds.
"""

from typing import NamedTuple


class Plant(NamedTuple):
    name: str
    least: int  # Its output while it runs.
    most: int
    ramp: int  # How much more it can give than an hour before.
    fuel: float  # For each MWh.
    running: int  # For each hour.
    carbon: float  # For each MWh.
    at_midnight: int  # Its output as the day begins.


PLANTS = [
    Plant("coal", 120, 300, 60, 24.5, 900, 0.9, 210),
    Plant("biomass", 40, 110, 30, 31, 350, 0, 60),
    Plant("gas", 80, 220, 120, 42.5, 600, 0.4, 0),
    Plant("turbine", 20, 90, 90, 68, 180, 0.6, 0),
    Plant("diesel", 5, 60, 60, 115, 40, 0.7, 0),
    Plant("landfill", 10, 25, 25, 12, 120, 0, 25),
]

DEMAND = [
    *(318, 296, 284, 279, 291, 337, 428, 531, 587, 574, 556, 548),
    *(552, 539, 534, 566, 651, 763, 715, 646, 579, 503, 424, 362),
]
RESERVE = 30
CARBON_CAP = 6800


def plant_rows(plant: Plant, hour: int) -> list[str]:
    now, before = f"({plant.name},{hour})", f"({plant.name},{hour - 1})"
    if hour == 0:
        ramp = f"power{now} <= {plant.at_midnight + plant.ramp}"
    else:
        ramp = f"power{now} - power{before} <= {plant.ramp}"
    return [
        f"capacity{now}: power{now} - {plant.most} on{now} <= 0",
        f"least{now}: power{now} - {plant.least} on{now} >= 0",
        *([f"ramp{now}: {ramp}"] if plant.ramp < plant.most else []),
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
    costs = [f"{p.fuel} power{at} + {p.running} on{at}" for p, at in places]
    carbon = [f"{p.carbon} power{at}" for p, at in places if p.carbon]
    rows = ["carbon_cap: " + "\n   + ".join(carbon) + f" <= {CARBON_CAP}"]
    rows += [row for hour in hours for row in hour_rows(hour)]
    rows += [row for plant in PLANTS for hour in hours for row in plant_rows(plant, hour)]
    print("\\ One winter day on an island grid: which plants to run each hour. See commitment.py.")
    print("Minimize\n cost: " + "\n   + ".join(costs))
    print("Subject To\n " + "\n ".join(rows))
    print("Binary\n " + "\n ".join(f"on{at}" for _, at in places))
    print("End")


if __name__ == "__main__":
    main()
