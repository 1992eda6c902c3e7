"""The machine and the versions of the peers, as a sentence."""

import os
import platform
import re
import subprocess
from importlib.metadata import version
from pathlib import Path

import isl

PACKAGES = {
    "HiGHS": "highspy",
    "SCIP through PySCIPOpt": "pyscipopt",
    "CP-SAT from OR-Tools": "ortools",
    "PuLP": "pulp",
    "Pyomo": "pyomo",
}
PROGRAMS = {"QSopt_ex": ["esolver", "-v"], "GLPK": ["glpsol", "--version"]}


def processor() -> str:
    listing = Path("/proc/cpuinfo").read_text()
    named = re.search(r"^model name\s*: (.*)", listing, re.M)
    return ("virtual " if "hypervisor" in listing else "") + (
        named[1] if named else platform.machine()
    )


def version_in(text: str) -> str:
    found = re.search(r"\d+(\.\d+)+", text)
    return found[0] if found else "of unknown version"


def describe() -> str:
    """Fails if a peer is missing, which would otherwise seem to refuse every model."""
    versions = {name: version(package) for name, package in PACKAGES.items()}
    for name, command in PROGRAMS.items():
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        versions[name] = version_in(done.stdout + done.stderr)
    versions["isl"] = version_in(isl.version())
    peers = ", ".join(f"{name} {number}" for name, number in versions.items())
    return f"Machine: {processor()}, {os.cpu_count()} cores. Peers: {peers}."
