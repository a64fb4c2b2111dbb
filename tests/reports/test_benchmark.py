from stowage_app import write_voyage_file
from stowage_app.reports.benchmark import main
from tests.reports.exports import small_ship_plan


def test_the_fullest_departure_and_the_busiest_call_are_measured(qapp, tmp_path, capsys):
    write_voyage_file(tmp_path / "ship.json", small_ship_plan())
    main([str(tmp_path / "ship.json"), "--runs", "1"])
    _, _, written, read, printed = capsys.readouterr().out.splitlines()
    assert "a BAPLIE of 4 boxes" in written
    assert "Read it" in read
    assert "a call of 6 moves" in printed
