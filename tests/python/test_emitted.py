"""What the command emits is run, compiled, typeset or proven by the tools that it is meant for."""

import ctypes
import itertools
import math
import random
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import generators
import isl
import pytest
import z3
from exact_model import read_free_mps

HOSTILE = ['a"""\\', "*/x/*", "$\\end{document}%", "é<b>&", "=cmd|"]


def flags(flag, names):
    return [word for name in names for word in (flag, name)]


def python_module(code):
    module = {}
    exec(code, module)
    return module


def c_library(code, folder):
    source = folder / f"emitted{len(list(folder.iterdir()))}.c"
    source.write_text(code)
    strict = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-ftrapv"]
    subprocess.run(
        ["cc", *strict, "-shared", "-fPIC", "-o", source.with_suffix(".so"), source], check=True
    )
    return ctypes.CDLL(source.with_suffix(".so"))


def c_value(library, point):
    top, bottom = ctypes.c_int64(), ctypes.c_int64()
    status = library.gnomon_value(
        (ctypes.c_int64 * len(point))(*point), ctypes.byref(top), ctypes.byref(bottom), None
    )
    return Fraction(top.value, bottom.value) if status == 0 else {1: None, 4: "overflow"}[status]


def c_scaled(point):
    scale = math.lcm(*(b.denominator for b in point))
    return (ctypes.c_int64 * len(point))(*(int(b * scale) for b in point)), ctypes.c_int64(scale)


def c_rounded(library, point, variables):
    """The optimum followed by the solution, or else the status."""
    optimum, solution = ctypes.c_double(), (ctypes.c_double * variables)()
    status = library.gnomon_rounded_value(*c_scaled(point), ctypes.byref(optimum), solution)
    return status or [optimum.value, *solution]


def nearly(numbers):
    return pytest.approx([float(number) for number in numbers], rel=1e-15, abs=0)


def c_fractions(library, point, variables):
    """The optimum and the solution of a mixed model, or else the status."""
    top, bottom, pairs = ctypes.c_int64(), ctypes.c_int64(), (ctypes.c_int64 * 2 * variables)()
    status = library.gnomon_value(*c_scaled(point), ctypes.byref(top), ctypes.byref(bottom), pairs)
    return status or (Fraction(top.value, bottom.value), [Fraction(*pair) for pair in pairs])


def typeset(latex, folder):
    (folder / "page.tex").write_text(latex)
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "page.tex"], cwd=folder, capture_output=True
    )
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-1500:]


@pytest.mark.parametrize("seed", range(4))
def test_value_functions_in_python_and_c(cli, tmp_path, seed):
    rng = random.Random(seed)
    model = str([generators.product_mix, generators.staffing][seed % 2](rng, 2, 4)).replace(
        "obj:", "obj: 0.5 x0"
    )
    model = model.replace("<=", "=", seed // 2)
    command = ["value", "-", "--row", "r1", "--row", "r2", "--format"]
    python = python_module(cli(*command, "python", input=model).stdout)
    library = c_library(cli(*command, "c", input=model).stdout, tmp_path)
    for size in [40] * 8 + [10**15, 10**17]:
        point = [rng.randint(-size // 8, size) for _ in range(2)]
        solved = cli.json(
            "solve", "-", "--rhs", f"r1={point[0]}", "--rhs", f"r2={point[1]}", input=model
        )
        expected = Fraction(solved["objective"]) if "objective" in solved else None
        assert python["value"](*point) == expected
        assert c_value(library, point) == expected or abs(expected) * 2 >= 2**63
    assert c_value(library, [2**63 - 1, 2**63 - 1]) == "overflow"


ONE_ROW = "min 3 x + 5 y st r1: 4 x + 7 y >= 9\n c: x - y <= 6\n general x y end"
FRONT = """max 9 a + 7 b + 6 c + 5 d + 3 e + 2 f st r1: 5 a + 3 b + 6 c + d + 2 e + 4 f <= 9
 r2: 2 a + 6 b + c + 5 d + 3 e + f <= 9\n binary a b c d e f end"""
MIXED = """min 2 x + 3 y + 7 open st r1: x + y >= 4\n r2: x - y <= 2\n c: x - 9 open <= 0
 bounds y <= 6\n binary open end"""


@pytest.mark.parametrize(
    ("model", "rows"),
    [(ONE_ROW, ["r1"]), (FRONT, ["r1", "r2"]), (MIXED, ["r1"]), (MIXED, ["r1", "r2"])],
)
def test_curves_fronts_and_envelopes_as_code(cli, tmp_path, model, rows):
    ranges = flags("--range", [f"{row}=-2:22" for row in rows if model == MIXED])
    command = ["value", "-", *flags("--row", rows), *ranges, "--format"]
    value = python_module(cli(*command, "python", input=model).stdout)["value"]
    rng = random.Random(1)
    points = [[rng.randint(-2, 22) for _ in rows] for _ in range(200)]
    for point in points[:8]:
        sides = flags("--rhs", [f"{row}={b}" for row, b in zip(rows, point, strict=True)])
        solved = cli.json("solve", "-", *sides, input=model)
        assert value(*point) == (Fraction(solved["objective"]) if "objective" in solved else None)
    if model == MIXED:
        return
    library = c_library(cli(*command, "c", input=model).stdout, tmp_path)
    for point in [*points, [10**15] * len(rows)]:
        assert c_value(library, point) == value(*point)


BATCHES = """max 5 x + 2 y - 3 n st r1: 2 x + y - 7 n <= 4\n r2: 1.5 n + 3 k >= 2\n r3: x - y = 1
 c: k - n <= 0\n general n k bounds x <= 6.5 end"""
TRUCKS = "min 2 x + 9 n st r1: x + 7 n >= 4\n bounds x <= 3\n general n end"


@pytest.mark.parametrize(
    ("model", "rows", "more"),
    [
        (TRUCKS, ["r1"], []),
        (BATCHES, ["r2"], []),
        (BATCHES, ["r1", "r2", "r3"], flags("--range", ["r1=-3:23", "r2=-3:23", "r3=-3:23"])),
        (MIXED, ["r1", "r2"], flags("--range", ["r1=-2.5:22", "r2=-3:21"])),
        (MIXED, ["r1", "r2"], ["--relax"]),
    ],
)
def test_mixed_value_functions_in_c(cli, tmp_path, model, rows, more):
    command = ["value", "-", *flags("--row", rows), *more, "--format"]
    python = python_module(cli(*command, "python", input=model).stdout)
    library = c_library(cli(*command, "c", input=model).stdout, tmp_path)
    rng = random.Random(1)
    for trial in range(400):
        scale = rng.choice([1, 2, 6, 1000, 10**15])
        reach = 10**12 if scale < 10 and trial % 10 == 0 else 24
        point = [Fraction(rng.randint(-4 * scale, reach * scale), scale) for _ in rows]
        try:
            expected = python["value"](*point)
        except ValueError:
            assert c_fractions(library, point, 9) == c_rounded(library, point, 9) == 3
            continue
        solution = list(python.get("solution", lambda *_: ())(*point) or ())
        found = c_fractions(library, point, len(solution))
        assert found == (1 if expected is None else (expected, solution)), point
        found = c_rounded(library, point, len(solution))
        assert found == (1 if expected is None else nearly([expected, *solution])), point


MEASURED = """min 2.718281828459045 x + 9.869604401089358 n + 3.141592653589793 y
st
 r1: 1.4142135623730951 x + 7.38905609893065 n + 0.5772156649015329 y >= 4
 r2: 0.6931471805599453 x - 1.618033988749895 y <= 1
 bounds x <= 3.3166247903554
 y <= 2.23606797749979
general n end"""


@pytest.mark.parametrize("rows", [["r1"], ["r1", "r2"]])
def test_long_numbers_in_c_agree_with_solves(cli, tmp_path, rows):
    ranges = flags("--range", [f"{row}=-5:20" for row in rows]) if len(rows) > 1 else []
    command = ["value", "-", *flags("--row", rows), *ranges, "--format", "c"]
    library = c_library(cli(*command, input=MEASURED).stdout, tmp_path)
    assert not hasattr(library, "gnomon_value")
    rng = random.Random(1)
    for trial in range(40):
        reach = 20 if ranges or trial % 2 else 10**9
        point = [Fraction(rng.randint(-5 * 10**9, reach * 10**9), 10**9) for _ in rows]
        sides = flags("--rhs", [f"{row}={b}" for row, b in zip(rows, point, strict=True)])
        solved = cli.json("solve", "-", *sides, input=MEASURED)
        found = c_rounded(library, point, 3)
        if "objective" in solved:
            assert found[:1] == nearly([Fraction(solved["objective"])]), point
        else:
            assert found == 1, point


def test_a_projection_on_real_variables_in_c(cli, tmp_path):
    model = "min 0 x st y - 3 x >= 0.5\n y - 3 x <= 1\n 2 x - z >= 0\n general x end"
    code = cli("project", "-", "--keep", "y", "--keep", "z", "--format", "c", input=model).stdout
    library = c_library(code, tmp_path)
    for y, z in itertools.product(range(-8, 50), repeat=2):
        inside = z >= 0 and any(2 <= y - 12 * x <= 4 and 8 * x >= z for x in range(9))
        status = library.gnomon_contains((ctypes.c_int64 * 2)(y, z), ctypes.c_int64(4))
        assert status == (0 if inside else 1)


def test_c_for_many_pieces_agrees_with_python(cli, tmp_path):
    model = str(generators.product_mix(random.Random(3), 3, 8))
    command = ["value", "-", *flags("--row", ["r1", "r2", "r3"]), "--format"]
    value = python_module(cli(*command, "python", input=model).stdout)["value"]
    library = c_library(cli(*command, "c", input=model).stdout, tmp_path)
    rng = random.Random(1)
    for size in [30, 100, 1000] * 300:
        point = [rng.randint(-2, size) for _ in range(3)]
        assert c_value(library, point) == value(*point)


def test_one_integer_to_eliminate_gives_one_piece(cli):
    model = """min 0 n st i - n <= -1\n j - n <= -1\n i - 8 t >= 0\n i - 8 t <= 7
 5 i + 3 j - cell = 0\n general n t cell i j end"""
    command = ["project", "-", *flags("--keep", ["n", "t", "cell"])]
    assert len(cli.json(*command, input=model)["pieces"]) == 1
    found = isl.read("set", cli(*command, "--format", "isl", input=model).stdout)
    same = "{ [n, t, c] : exists i, j : 0 <= i, j < n and 8t <= i < 8t + 8 and c = 5i + 3j }"
    assert isl.number("set_is_equal", found, isl.read("set", same)) == 1


def test_two_rows_of_a_mixed_model_need_ranges(cli):
    done = cli("value", "-", "--row", "r1", "--row", "r2", input=MIXED, status=2)
    assert "--range r1=FROM:TO" in done.stderr


def test_named_c_files_share_a_program(cli, paper, tmp_path):
    command = ["value", paper, "--format", "c", "--name"]
    code = cli(*command, "first", "--row", "C1").stdout
    code += cli(*command, "second", "--row", "C3").stdout
    library = c_library(code, tmp_path)
    top, bottom = ctypes.c_int64(), ctypes.c_int64()
    for function, b in [(library.first_value, 13), (library.second_value, 5)]:
        assert function((ctypes.c_int64 * 1)(b), ctypes.byref(top), ctypes.byref(bottom), None) == 0
        assert (top.value, bottom.value) == (9, 1)
    assert "letters" in cli(*command, "a-b", "--row", "C1", status=2).stderr


def test_isl_keeps_the_names_that_it_can_read(cli):
    model = "min 0 n st n - 2 x + Floor + v1 = 0\n general n Floor v1 x end"
    kept = flags("--keep", ["n", "Floor", "v1"])
    text = cli("project", "-", *kept, "--format", "isl", input=model).stdout
    assert "[n, v1_, v1]" in text
    same = "{ [a, b, c] : a, b, c >= 0 and (a + b + c) mod 2 = 0 }"
    assert isl.number("set_is_equal", isl.read("set", text), isl.read("set", same)) == 1


def test_nested_roundings_in_python(cli, paper):
    command = ["value", paper, *flags("--row", ["C1", "C2", "C3"]), "--format", "python"]
    nested = python_module(cli(*command, "--method", "project").stdout)["value"]
    closed = python_module(cli(*command).stdout)["value"]
    rng = random.Random(1)
    for point in ([rng.randint(-60, 60) for _ in range(3)] for _ in range(200)):
        assert nested(*point) == closed(*point)
    assert python_module(cli(*command, "--relax").stdout)["value"](13, -30, 5) == Fraction(23, 3)


def test_the_command_shows_cuts_and_the_linear_terms(cli, paper):
    assert "C013, rank 2" in cli("solve", paper, "--method", "cuts").stdout
    rows = flags("--row", ["C1", "C2", "C3"])
    text = cli("value", paper, *rows, "--relax", "--method", "project").stdout
    assert "(23 + Δ1 + 2 Δ3)/3" in text
    assert "unfinished" in cli("explain", paper, "--time-limit", 1e-9, status=3).stdout


@pytest.mark.parametrize("seed", range(25))
def test_isl_proves_projections_equal(cli, tmp_path, seed):
    rng = random.Random(seed)
    lp = generators.polytope(rng, 2, 2)
    if seed % 3 == 0:
        lp.row(generators.weights(rng, lp.integers, -4, 4), "=", seed)
    cli("convert", "-", tmp_path / "model.mps", input=str(lp))
    command = ["project", tmp_path / "model.mps", "--keep", "y0", "--keep", "y1", "--format"]
    whole = isl.read("set", isl.feasible_set(read_free_mps(tmp_path / "model.mps"), lp.integers))
    shadow = isl.call("set_project_out", whole, isl.SET_DIMENSIONS, 2, 2)
    assert isl.number("set_is_equal", shadow, isl.read("set", cli(*command, "isl").stdout)) == 1

    contains = python_module(cli(*command, "python").stdout)["contains"]
    library = c_library(cli(*command, "c").stdout, tmp_path)
    for point in ([rng.randint(-15, 15), rng.randint(-15, 15)] for _ in range(200)):
        assert (library.gnomon_contains((ctypes.c_int64 * 2)(*point)) == 0) == contains(*point)


@pytest.mark.parametrize(
    ("rows", "sort", "condition"),
    [
        (
            "3 x - 2 y >= 1\n 5 x - 3 y <= 4\n general x y",
            "Int",
            "(and (>= (- (* 3 x) (* 2 y)) 1) (<= (- (* 5 x) (* 3 y)) 4))",
        ),
        (
            "y - 3 x >= 0.5\n y - 3 x <= 1\n general x",
            "Real",
            "(<= 0.5 (- y (* 3.0 (to_real x))) 1.0)",
        ),
    ],
)
def test_z3_proves_projections_equal(cli, rows, sort, condition):
    definition = cli(
        "project", "-", "--keep", "y", "--format", "smtlib", input=f"min 0 x st {rows} end"
    ).stdout
    # Over the range tested x is below 30, so "some x" is a finite disjunction.
    some_x = " ".join(f"(let ((x {x})) {condition})" for x in range(30))
    solver = z3.Solver()
    solver.from_string(
        f"{definition} (declare-const y {sort}) (assert (<= (- 20) y 20))"
        f"(assert (distinct (contains y) (and (>= y 0) (or {some_x}))))"
    )
    assert solver.check() == z3.unsat


def test_batches_ranges_and_saved_formulas(cli, paper, tmp_path):
    points, saved = tmp_path / "points.csv", tmp_path / "saved.json"
    points.write_text("C1\n13\n15\n99\n")
    command = ["value", paper, "--row", "C1", "--range", "C1=0:20"]
    table = cli(*command, "--at", points).stdout
    assert table.splitlines()[1:] == ["13,optimal,9,2,9", "15,optimal,15,0,15", "99,unknown,,,"]
    # As PowerShell saves redirected output.
    saved.write_text(cli(*command, "--json").stdout, encoding="utf-16")
    assert cli("evaluate", saved, "--at", points).stdout == table


def test_a_formula_that_is_too_large_says_so(cli):
    model = str(generators.product_mix(random.Random(1), 4, 12))
    done = cli(
        "value",
        "-",
        *flags("--row", ["r1", "r2", "r3", "r4"]),
        "--max-pieces",
        5,
        input=model,
        status=3,
    )
    assert "fewer rows" in done.stderr
    assert done.stdout.startswith("Incomplete")


def test_explanations_and_formulas_with_hostile_names(cli, paper, tmp_path):
    model = cli("convert", paper, "-", "--format", "mps").stdout
    for name, hostile in zip(["C1", "C2", "C3", "x1", "x2"], HOSTILE, strict=True):
        model = model.replace(f" {name}", f" _{hostile}")
    rows = flags("--row", [f"_{name}" for name in HOSTILE[:3]])
    typeset(cli("explain", "-", "--format", "latex", input=model).stdout, tmp_path)
    typeset(cli("value", "-", *rows, "--format", "latex", input=model).stdout, tmp_path)
    assert (
        python_module(cli("value", "-", *rows, "--format", "python", input=model).stdout)["value"](
            13, -30, 5
        )
        == 9
    )
    assert (
        c_value(
            c_library(cli("value", "-", *rows, "--format", "c", input=model).stdout, tmp_path),
            [13, -30, 5],
        )
        == 9
    )
    tree = cli("explain", "-", "--format", "dot", input=model).stdout
    drawn = subprocess.run(
        ["dot", "-Tsvg"], input=tree, capture_output=True, text=True, check=True
    ).stdout
    for picture in (drawn, cli("explain", "-", "--format", "svg", input=model).stdout):
        assert HOSTILE[3] in "".join(ElementTree.fromstring(picture).itertext())


@pytest.mark.parametrize("method", ["project", "cuts", "branch"])
def test_textbook_methods(cli, paper, hard_model, method):
    assert cli.json("solve", paper, "--method", method, "--order", "x2")["objective"] == "9"
    assert (
        "default"
        in cli("solve", hard_model, "--method", method, "--time-limit", 0.3, status=3).stderr
    )
