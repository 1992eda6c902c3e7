"""The Pyomo plug-in, through both of Pyomo's interfaces, against its interface to HiGHS."""

import pickle
import random
from fractions import Fraction

import gnomon
import gnomon.pyomo
import pyomo.environ as pyo
import pytest
import sources
from pyomo import dae, gdp
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.factory import SolverFactory as NewerFactory
from pyomo.contrib.solver.common.results import SolutionStatus, TerminationCondition

SOLVERS = {
    "first": lambda: pyo.SolverFactory("gnomon"),
    "newer": lambda: NewerFactory("gnomon"),
    "newer in the first": lambda: pyo.SolverFactory("gnomon_v2"),
}


@pytest.fixture(params=SOLVERS)
def solver(request):
    return SOLVERS[request.param]()


def blend(sense=pyo.minimize):
    """A linear program with every form of row, and one optimal basis."""
    rng = random.Random(2)
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(8), bounds=(-1, 4))
    m.level = pyo.Param(initialize=2.5, mutable=True)

    def total():
        return sum(rng.uniform(-2, 3) * x for x in m.x.values())

    m.cost = pyo.Objective(expr=total() + 7, sense=sense)
    m.rows = pyo.ConstraintList()
    for row in (total() <= 3, total() + 1 >= m.level, total() >= total(), (1, total(), 2)):
        m.rows.add(row)
    m.inner = pyo.Block()
    m.inner.tie = pyo.Constraint(expr=m.level * (m.x[0] - m.x[1] / 3) == 1)
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def loaded(m):
    rows = m.component_data_objects(pyo.Constraint)
    return [*(m.dual[row] for row in rows), *(v for x in m.x.values() for v in (x.value, m.rc[x]))]


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
def test_values_and_duals_are_those_of_highs(solver, sense):
    theirs, ours = blend(sense), blend(sense)
    NewerFactory("highs").solve(theirs)
    solver.solve(ours)
    assert loaded(ours) == pytest.approx(loaded(theirs), abs=1e-7)
    assert not any(x.stale for x in ours.x.values())
    ours.x[2].domain = pyo.Integers
    solver.solve(ours)
    assert (len(ours.dual), len(ours.rc)) == (0, 0)


def test_a_solution_can_be_loaded_later_and_stored(capsys):
    now, later, newer = blend(), blend(), blend()
    results = pyo.SolverFactory("gnomon").solve(now, tee=True)
    assert capsys.readouterr().out == f"gnomon: optimal, objective {results.problem.upper_bound}\n"
    now.solutions.store_to(results)
    assert results.solution(0).variable["x[0]"]["Value"] == now.x[0].value

    results = pyo.SolverFactory("gnomon").solve(later, load_solutions=False)
    assert (later.x[0].value, len(later.dual)) == (None, 0)
    later.solutions.load_from(results)
    NewerFactory("gnomon").solve(newer, load_solutions=False).solution_loader.load_solution()
    assert loaded(later) == loaded(newer) == loaded(now)
    assert results.problem.upper_bound == pytest.approx(pyo.value(later.cost))


def test_an_infeasible_model_keeps_no_duals():
    m = blend()
    pyo.SolverFactory("gnomon").solve(m)
    m.level = 1000
    results = pyo.SolverFactory("gnomon").solve(m)
    assert (results.solver.termination_condition, len(m.dual)) == ("infeasible", 0)
    with pytest.raises(util.NoOptimalSolutionError):
        NewerFactory("gnomon").solve(m)
    results = NewerFactory("gnomon").solve(
        m, load_solutions=False, raise_exception_on_nonoptimal_result=False
    )
    assert results.termination_condition == TerminationCondition.provenInfeasible
    with pytest.raises(util.NoDualsError):
        results.solution_loader.get_duals()


def test_names_fixed_variables_and_zero_coefficients(solver):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(["a", "b", "c,d"], within=pyo.NonNegativeIntegers)
    m.idle = pyo.Var(range(4), bounds=(2, 5))
    m.nothing = pyo.Param(initialize=0, mutable=True)
    idle = 0 * m.idle[0] + m.idle[1] - m.idle[1] + m.nothing * (m.idle[2] + 1)
    m.cover = pyo.Constraint(
        [1], rule=lambda m, _: 3 * m.x["a"] + 5 * m.x["b"] + m.x["c,d"] + idle >= 11
    )
    m.cost = pyo.Objective(expr=2 * m.x["a"] + 3.1 * m.x["b"])
    m.x["c,d"].fix(3)
    solver.solve(m)
    assert [x.value for x in m.x.values()] == [1, 1, 3]
    assert [x.value is not None and 2 <= x.value <= 5 for x in m.idle.values()] == [1, 1, 1, 0]
    assert gnomon.prices(m)["cover[1]"].up.long_run_price == Fraction(31, 50)
    m.x["c,d"].unfix()
    assert gnomon.solve(m)[m.x["c,d"]] >= 11


def random_expression(rng, m, depth):
    if depth == 0:
        return rng.choice([*m.x.values(), m.p, rng.randint(-3, 3), rng.randint(1, 5) * m.x[0]])
    a, b = (random_expression(rng, m, depth - 1) for _ in range(2))
    return rng.choice([a + b, a - b, -a, m.p * a, a / 4, m.x[3] * a, (a + b) ** 1, m.named + a])


def test_any_linear_expression_has_the_value_that_pyomo_gives_it():
    rng = random.Random(1)
    for _ in range(200):
        m = pyo.ConcreteModel()
        m.x = pyo.Var(range(4), initialize=lambda *_: rng.randint(-9, 9))
        m.x[3].fix()
        m.p = pyo.Param(initialize=1.5, mutable=True)
        m.named = pyo.Expression(expr=m.x[1] - 2 * m.x[2] + 1)
        m.goal = pyo.Objective(expr=random_expression(rng, m, 3))
        goal = gnomon.pyomo.to_model(m).objective
        total = sum(c * m.find_component(x.name).value for x, c in goal.terms.items())
        assert total + goal.constant == pyo.value(m.goal)


def test_logic_and_disjunctions_once_they_are_transformed(solver):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(bounds=(0, 10))
    m.urgent = pyo.BooleanVar()
    m.choice = gdp.Disjunction(expr=[[m.x <= 2], [m.x >= 7]])
    late = m.choice.disjuncts[1].indicator_var
    m.rule = pyo.LogicalConstraint(expr=pyo.land(m.urgent, m.urgent.implies(late)))
    m.cost = pyo.Objective(expr=m.x)
    with pytest.raises(gnomon.InputError, match="'(rule|choice.*)' is one"):
        solver.solve(m)
    pyo.TransformationFactory("core.logical_to_linear").apply_to(m)
    pyo.TransformationFactory("gdp.bigm").apply_to(m)
    solver.solve(m)
    assert (m.x.value, late.value) == (7, True)


def test_a_derivative_once_it_is_discretised():
    m = pyo.ConcreteModel()
    m.t = dae.ContinuousSet(bounds=(0, 1))
    m.x = pyo.Var(m.t)
    m.rate = dae.DerivativeVar(m.x)
    m.growth = pyo.Constraint(m.t, rule=lambda m, t: m.rate[t] == m.x[t])
    m.x[0].fix(1)
    with pytest.raises(gnomon.InputError, match="'rate"):
        gnomon.solve(m)
    pyo.TransformationFactory("dae.finite_difference").apply_to(m, nfe=4)
    assert gnomon.solve(m)[m.x[1]] == Fraction(4, 3) ** 4


@pytest.mark.parametrize(
    "term", [lambda x: x**2, lambda x: x * x, pyo.exp, abs, lambda x: 1 / (x + 9)]
)
def test_anything_nonlinear_is_refused_by_name(term):
    m = blend()
    m.inner.curved = pyo.Constraint(["a"], rule=lambda *_: m.x[1] + term(m.x[0]) <= 4)
    with pytest.raises(gnomon.InputError, match=r"'inner.curved\[a\]'"):
        gnomon.solve(m)


@pytest.mark.parametrize("form", ["SOS2", "CC", "INC"])
def test_piecewise_functions(solver, form):
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(bounds=(0, 6)), pyo.Var(bounds=(-9, 9))
    points = {"pw_pts": [0, 1, 3, 6], "f_rule": [0, 5, 1, 7], "pw_constr_type": "EQ"}
    m.shape = pyo.Piecewise(m.y, m.x, pw_repn=form, **points)
    m.need = pyo.Constraint(expr=m.x == 2)
    m.cost = pyo.Objective(expr=m.y)
    solver.solve(m)
    assert m.y.value == 3
    assert gnomon.prices(m, m.need, quick=True)[m.need].up.marginal == -2


def test_a_fixed_member_of_a_set_counts():
    m = pyo.ConcreteModel()
    m.x = pyo.Var(range(3), bounds=(0, 5))
    m.one = pyo.SOSConstraint(var=m.x, sos=1)
    m.gain = pyo.Objective(expr=m.x[0] + 2 * m.x[1], sense=pyo.maximize)
    assert gnomon.solve(m).objective == 10
    m.x[0].fix(1)
    assert gnomon.solve(m).objective == 1


def test_options_arrive_in_each_way_that_other_solvers_take(hard_model):
    m = sources.in_pyomo(gnomon.read(hard_model))
    by_attribute, by_text = pyo.SolverFactory("gnomon"), pyo.SolverFactory("gnomon")
    by_attribute.options.mipgap = 1
    by_text.set_options("MIPGapAbs=1e6 threads=1")
    for results in (
        by_attribute.solve(m),
        by_text.solve(m),
        pyo.SolverFactory("gnomon", options={"mip_rel_gap": "1"}).solve(m),
        pyo.SolverFactory("gnomon").solve(m, options={"gap": "100%"}),
        pyo.SolverFactory("gnomon").solve(m, options_string="ratioGap=1"),
    ):
        assert pyo.check_optimal_termination(results)
        assert results.problem.lower_bound < results.problem.upper_bound
    assert NewerFactory("gnomon").solve(m, rel_gap=1).extra_info.solution.within_gap
    with pytest.warns(UserWarning, match="no option 'presolve'"):
        results = by_attribute.solve(m, options={"mipgap": 0, "TimeLimit": 0, "presolve": "off"})
    assert results.solver.termination_condition == "maxTimeLimit"
    assert dict(by_attribute.options) == {"mipgap": 1}
    results = NewerFactory("gnomon").solve(
        m, time_limit=1, raise_exception_on_nonoptimal_result=False
    )
    assert results.solution_status == SolutionStatus.feasible
    assert results.incumbent_objective == pyo.value(m.goal)


def test_a_warm_start_from_highs(knapsacks):
    m = sources.in_pyomo(gnomon.read(knapsacks))
    theirs = NewerFactory("highs").solve(m, rel_gap=0).incumbent_objective
    results = pyo.SolverFactory("gnomon").solve(m, warmstart=True, options={"mipgap": 1})
    assert results.problem.lower_bound == pytest.approx(theirs)
    results = NewerFactory("gnomon").solve(m, warmstart_discrete_vars=True, rel_gap=1)
    assert results.incumbent_objective == pytest.approx(theirs)


def test_constraints_as_rows_keep_their_index():
    m = pyo.ConcreteModel()
    m.towns, m.days = pyo.Set(initialize=["york", "ely"]), pyo.RangeSet(2)
    m.x = pyo.Var(m.towns, m.days, within=pyo.NonNegativeReals)
    m.need = pyo.Constraint(m.towns, m.days, rule=lambda m, t, d: m.x[t, d] >= d)
    m.band = pyo.Constraint(m.days, rule=lambda m, d: (0, m.x["ely", d], 9))
    m.cost = pyo.Objective(expr=sum(len(t) * d * m.x[t, d] for t, d in m.x))
    m.need["ely", 1].deactivate()
    expected = {("york", 1): 4, ("york", 2): 8, ("ely", 2): 6}

    whole = pickle.loads(pickle.dumps(gnomon.prices(m, quick=True)))
    for frame in (
        gnomon.prices(m, m.need).to_pandas(),
        gnomon.prices(m, "need", quick=True).to_pandas(),
        whole.to_pandas(m.need),
        whole.to_pandas("need"),
    ):
        assert (frame["up_marginal"].to_dict(), frame.index.names) == (expected, ["towns", "days"])
    assert gnomon.solve(plain := blend()).to_pandas(plain.x).index.name is None
    assert whole.to_pandas().index[0] == "need[york,1]"
    assert whole.to_pandas("band").loc[(1, "lower"), "up_marginal"] == 3
    assert whole[m.need["york", 2]].rhs == 2
    assert list(gnomon.prices(m, m.need[:, 2])) == ["need[york,2]", "need[ely,2]"]
    assert gnomon.prices(m, along={m.need: 1}, quick=True)["direction"].up.marginal == 18
    assert len(gnomon.prices(m, lower=m.x, quick=True)) == 4
    assert gnomon.solve(m, rhs={m.need["ely", 2]: 5}).to_pandas(m.x)["ely", 2] == 5
    assert gnomon.value_function(m, m.need["york", 1])(10) == 68
    m.need.deactivate()
    with pytest.raises(gnomon.InputError, match="no member of 'need'"):
        gnomon.prices(m, m.need)
