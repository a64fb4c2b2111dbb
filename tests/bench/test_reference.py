import pytest

from stowage_app.bench.reference import Reference, read_references


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("File; Fee\r\nn42;49,5\r\n;\r\n", "cp1252"), ("file\tfee\r\nn42\t49.5\r\n", "utf-16")],
)
def test_a_reference_file_as_excel_saves_it(tmp_path, text, encoding):
    (tmp_path / "known.csv").write_bytes(text.encode(encoding))
    assert read_references(tmp_path / "known.csv").by_name == {"n42": Reference(4950, proven=False)}
