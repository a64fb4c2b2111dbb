import pulp
import pytest

from stowage_app import solve
from stowage_app.model.errors import Cancelled
from stowage_app.model.plan import priced_plan
from stowage_app.solvers.mip.model import PieceModel
from tests.samples import paper_example, sample


@pytest.mark.parametrize("name", ["table1-figure2", "tight", "tiny-rules/t04", "tiny-rules/t09", "working"])
def test_a_warm_start_satisfies_the_model_and_reads_back_at_its_own_fee(name):
    voyage = sample(name).voyage
    plan = solve(voyage, "search", time_limit=600, threads=1, settings={"iterations": 20_000}).plan
    model = PieceModel(voyage, lambda: False)
    start = model.start_values(plan)
    for variable in model.problem.variables():
        variable.varValue = start.get(variable, 0)
    assert model.problem.valid()
    assert pulp.value(model.problem.objective) * model.fee_unit_cents == plan.total_fee_cents
    read_back = priced_plan(voyage, model.departures(lambda variable: variable.varValue))
    assert read_back.total_fee_cents == plan.total_fee_cents


def test_building_can_be_stopped():
    with pytest.raises(Cancelled):
        PieceModel(paper_example().voyage, lambda: True)
