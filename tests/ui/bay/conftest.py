import pytest

from stowage_app.ui.bay.view import BayView
from stowage_app.ui.document import Document
from tests.samples import paper_example


@pytest.fixture
def document():
    return Document(paper_example())


@pytest.fixture
def notices(document):
    heard = []
    document.notice.connect(heard.append)
    return heard


@pytest.fixture
def view(qtbot, document):
    """On the paper's example, leaving the first call, with the keyboard in the bay."""
    made = BayView(document)
    made.resize(720, 620)
    for widget in (made, made.moves, made.balance, made.recap, made.cranes):
        qtbot.addWidget(widget)
    with qtbot.waitActive(made):
        made.show()
        made.activateWindow()
    made.setFocus()
    return made
