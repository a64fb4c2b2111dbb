import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from stowage_app.assets import DOCS
from stowage_app.ui.shell.manual import Manual
from stowage_app.ui.shell.manual_page import heading_anchor

FILLER = "words\n\n" * 200


@pytest.fixture
def manual(qtbot, tmp_path, monkeypatch):
    wide = QImage(3000, 300, QImage.Format.Format_RGB32)
    wide.fill(Qt.GlobalColor.red)
    wide.save(str(tmp_path / "wide.png"))
    (tmp_path / "guide.md").write_text("[On](fees.md#the-last-word)\n\n# Guide\n\n![A](wide.png)", "utf-8")
    (tmp_path / "fees.md").write_text(f"# Fees\n\n{FILLER}## The last word\n\nlashing\n\n{FILLER}", "utf-8")
    monkeypatch.setattr("stowage_app.ui.shell.manual.DOCS", tmp_path)
    owner = QWidget()
    qtbot.addWidget(owner)
    made = Manual(owner)
    made.show()
    made.follow("guide.md")
    yield made
    made.close()


def test_a_wide_picture_is_shown_within_the_page(manual):
    shot = manual.page.viewport().grab().toImage()
    assert "#ff0000" in {shot.pixelColor(shot.width() // 2, y).name() for y in range(shot.height())}
    assert manual.page.horizontalScrollBar().maximum() == 0


def test_a_link_leads_to_its_heading_and_back(manual, qtbot):
    page = manual.page
    link = page.cursorRect(page.document().find("O")).center()
    qtbot.mouseClick(page.viewport(), Qt.MouseButton.LeftButton, pos=link)
    assert manual.contents.currentItem().text() == "Fees"
    assert 0 <= page.cursorRect(page.document().find("The last word")).top() < 60
    qtbot.mouseClick(manual.back, Qt.MouseButton.LeftButton)
    assert page.path.name == "guide.md"


def test_search_finds_words_on_another_page(manual, qtbot):
    qtbot.keyClicks(manual.search, "LASHING")
    assert manual.page.textCursor().selectedText() == "lashing"
    assert manual.contents.isRowHidden(0)


@pytest.mark.parametrize("page", sorted(DOCS.glob("*.md")), ids=lambda page: page.name)
def test_every_link_and_picture_in_the_docs_exists(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            assert anchor in map(heading_anchor, re.findall(r"^#+ (.+)", target.read_text("utf-8"), re.M))
