"""Certificates through the command and the package."""

import csv
import gzip
import re
from fractions import Fraction

import gnomon
import pytest


@pytest.fixture
def workshop(root):
    return root / "examples" / "workshop.lp"


@pytest.fixture
def proof(tmp_path):
    return tmp_path / "proof.vipr"


def test_a_proof_is_written_and_checked(cli, workshop, proof):
    solved = cli.json("solve", workshop, "--certificate", proof)
    checked = cli.json("verify", workshop, proof)
    assert checked["holds"]
    assert (checked["status"], checked["bound"]) == ("optimal", solved["objective"])
    assert "\nassembly_hours L 320 " in proof.read_text()
    assert list(proof.parent.iterdir()) == [proof]


def test_every_step_is_used_and_names_its_last_use(cli, knapsacks, proof):
    cli("solve", knapsacks, "--certificate", proof)
    head, steps = re.split(r"\nDER \d+\n", proof.read_text())
    first = int(re.search(r"\nCON (\d+)", head)[1])
    stated, found = {}, {}
    for index, line in enumerate(steps.splitlines(), first):
        rule, *cited = line[line.index("{") + 1 : line.index("}")].split()
        found.update({int(used): index for used in (cited if rule == "uns" else cited[1::2])})
        stated[index] = int(line.split()[-1])
    assert stated.popitem()[1] == -1
    assert stated == {index: user for index, user in found.items() if index >= first}
    assert " uns " in steps


def test_a_compressed_proof(cli, knapsacks, proof):
    packed = proof.with_suffix(".gz")
    for path in (proof, packed):
        cli("solve", knapsacks, "--certificate", path)
    assert gzip.decompress(packed.read_bytes()) == proof.read_bytes()
    cli("verify", knapsacks, packed)
    packed.write_bytes(packed.read_bytes()[:-9])
    assert "cut short" in cli("verify", knapsacks, packed, status=2).stderr


def test_exit_statuses(cli, workshop, proof):
    cli("solve", workshop, "--certificate", proof)
    other = cli("verify", workshop, proof, "--rhs", "oak_boards=401", status=4)
    assert "no constraint like 'oak_boards'" in other.stdout
    text = proof.read_text()
    proof.write_text(text.replace("{ rnd", "{ lin"))
    assert "step" in cli.json("verify", workshop, proof, status=4)["failure"]
    proof.write_text(text.replace("VAR", "VARS"))
    assert f"{proof}:3: expected 'VAR'" in cli("verify", workshop, proof, status=2).stderr
    assert "cannot read" in cli("verify", workshop, proof.with_name("none"), status=2).stderr
    assert "it is the model" in cli("solve", workshop, "--certificate", workshop, status=2).stderr


@pytest.mark.parametrize(
    "flags", [["--relax"], ["--rhs", "desks_ordered=99"], ["--tolerance", "0.01"]], ids=str
)
def test_the_proof_is_of_the_model_as_changed(cli, workshop, proof, flags):
    solved = cli.json("solve", workshop, "--certificate", proof, *flags)
    assert cli.json("verify", workshop, proof, *flags)["status"] == solved["status"]
    cli("verify", workshop, proof, status=4)


def test_what_the_format_cannot_state(cli, root, proof):
    special = root / "tests" / "fuzz" / "cases" / "seed_special.lp"
    assert "cannot state" in cli("solve", special, "--certificate", proof, status=2).stderr
    endless = cli("solve", "-", "--certificate", proof, input="max\n x\nst\n c: x >= 1\nend")
    assert "cannot state that a model is unbounded" in endless.stderr
    assert not list(proof.parent.iterdir())


def test_a_limit_leaves_a_proven_range(cli, hard_model, proof):
    solved = cli.json("solve", hard_model, "--certificate", proof, "--time-limit", 0.5, status=3)
    checked = cli.json("verify", hard_model, proof)
    assert checked["status"] == "limit"
    assert (checked.get("objective"), checked.get("bound")) == (
        solved.get("objective"),
        solved.get("bound"),
    )


def test_lattice_branches(tmp_path, proof):
    """Branching on the variables of this knapsack takes millions of nodes."""
    path = tmp_path / "frobenius.lp"
    weights = [12223, 12224, 36674, 61119, 85569]
    terms = " + ".join(f"{weight} x{j}" for j, weight in enumerate(weights))
    path.write_text(f"min\n x0\nst\n c: {terms} = 89643481\ngeneral\n x0 x1 x2 x3 x4\nend")
    assert gnomon.solve(path, certificate=proof).status == "infeasible"
    check = gnomon.verify(path, proof)
    assert check.status == "infeasible"
    assert check.steps < 1000


def test_prices_can_be_audited(cli, workshop, tmp_path):
    folder = tmp_path / "proofs"
    table = cli.json("prices", workshop, "--quick", "--by", 10, "--certificates", folder)
    claims = {("", ""): table["objective"]} | {
        (row["name"], row[way]["by"]["at"]): row[way]["by"]["objective"]
        for row in table["rows"]
        for way in ("down", "up")
    }
    for line in csv.DictReader((folder / "index.csv").read_text().splitlines()):
        rhs = {line["row"]: Fraction(line["at"])} if line["row"] else {}
        check = gnomon.verify(workshop, folder / line["certificate"], rhs=rhs)
        claim = claims.pop((line["row"], line["at"]))
        assert check
        assert check.bound == (claim and Fraction(claim))
    assert not claims
    assert "--by" in cli("prices", workshop, "--certificates", folder, status=2).stderr


def test_a_moved_bound_comes_with_its_model(workshop, tmp_path):
    table = gnomon.prices(workshop, lower="tables", curves=False, by=30, certificates=tmp_path)
    stem = tmp_path / "1-tables.lower-up"
    check = gnomon.verify(f"{stem}.lp", f"{stem}.vipr")
    assert check.bound == table["tables.lower"].up.by.objective != table.solution.objective


def test_names_with_blanks_and_a_constant(proof):
    model = gnomon.Model()
    x = model.variable("two words", 0, 9, integer=True)
    y = model.variable("%", 0, 9)
    model.add(2 * x + 3 * y >= 7.5, "a row")
    model.minimize(x + 2 * y + 100)
    solution = gnomon.solve(model, certificate=proof)
    check = gnomon.verify(model, proof)
    assert check.bound == solution.objective == 104
    assert str(check).startswith("The certificate holds: the optimum is 104.")
    assert not gnomon.verify(model, proof, rhs={"a row": 7})
    with pytest.raises(gnomon.InputError, match="method"):
        gnomon.solve(model, certificate=proof, method="branch")
