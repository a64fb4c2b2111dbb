import pytest

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import paper_recipe
from stowage_app.cli.main import main
from stowage_app.files.voyage_file import read_voyage_file


@pytest.fixture
def out(tmp_path):
    return tmp_path / "random.json"


def test_a_preset_can_take_other_fees_and_another_seed(out):
    assert main(["generate", "--preset", "70", "--fees", "table3", "--seed", "4", "-o", str(out)]) == 0
    assert read_voyage_file(out).voyage == generate_voyage(paper_recipe(70, "table3", 4))


def test_the_fees_set_the_number_of_ports(out):
    assert main(["generate", "--fees", "10,49.5,0", "--tolerance", "none", "-o", str(out)]) == 0
    voyage = read_voyage_file(out).voyage
    assert [port.shift_fee_cents for port in voyage.ports] == [1000, 4950, 0]
    assert voyage.rules.weight_tolerance_kg is None


def test_a_bad_recipe_writes_nothing(out, capsys):
    assert main(["generate", "--tiers", "31", "-o", str(out)]) == 2
    with pytest.raises(SystemExit, match="2"):
        main(["generate", "--lightest", "heavy", "-o", str(out)])
    errors = capsys.readouterr().err
    assert "tiers must be from 1 to 30" in errors and "--lightest: 'heavy'" in errors
    assert not out.exists()


def test_a_preset_on_another_number_of_ports_gets_fees_of_its_own(out):
    assert main(["generate", "--preset", "42", "--ports", "9", "-o", str(out)]) == 0
    assert len(read_voyage_file(out).voyage.ports) == 9
