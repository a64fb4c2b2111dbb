"""The choice of method and its settings, built from the table of methods."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QPalette, QStandardItemModel
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QRadioButton,
    QToolButton,
    QWidget,
)

from stowage_app.model.voyage import Voyage
from stowage_app.solvers.methods import METHODS, Method, Setting
from stowage_app.solvers.refusal import refusal
from stowage_app.solvers.solve import default_threads
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.solve.request import Request

_CORES = default_threads()
_TIME_LIMIT = Setting(
    "time_limit", "Time limit", "The run ends sooner once its plan is proved", 10, 1, 86_400
)
_SEED = Setting("seed", "Seed", "Another seed takes the search down another path", 0, 0, 2**31 - 1)
_THREADS = Setting("threads", "Threads", "Processor cores to use", _CORES, 1, _CORES)
_NARROWEST_FIELD = 80


class _Methods(QComboBox):
    def __init__(self, before_opening: Callable[[], None]) -> None:
        super().__init__()
        self._before_opening = before_opening

    def showPopup(self) -> None:
        self._before_opening()
        super().showPopup()


class MethodForm(QWidget):
    """Each method keeps its own time limit and settings while another is chosen."""

    def __init__(self) -> None:
        super().__init__()
        self.method = _Methods(self._grey_methods)
        self.method.setAccessibleName("Method")
        self.time_limit, self.seed, self.threads = map(_number_field, (_TIME_LIMIT, _SEED, _THREADS))
        self.time_limit.setSuffix(" s")
        self.from_current_plan = QCheckBox("Start from the current plan")
        self.from_current_plan.setToolTip("Clear this to see what the method finds on its own")
        self.fewest_changes, self.afresh = QRadioButton("Fewest changes"), QRadioButton("Plan afresh")
        self.fewest_changes.setToolTip(
            "Give as few planned boxes another slot as can be, for about the same fee"
        )
        self.afresh.setToolTip("Look for the lowest fee, whatever has to move")
        self.fewest_changes.setChecked(True)
        self.example_button = QPushButton(icon("ferry"), "Open an example it can take")
        self.advanced = QToolButton()
        self._aims = QWidget()
        self._has_plan, self._voyage = False, Voyage(())
        self.fields = {
            method.name: {setting.name: _number_field(setting) for setting in method.settings}
            for method in METHODS.values()
        }
        self._help = label(role="muted", wrap=True)
        self._drawer = QWidget()
        self._rows = QFormLayout(self._drawer)
        self._left_as: dict[str, tuple[float, bool]] = {}
        self._shown = next(iter(METHODS.values()))
        for method in METHODS.values():
            self.method.addItem(method.label, method.name)
        self._fill_drawer()
        self._lay_out()
        for field in (self.method, *self.findChildren(QDoubleSpinBox)):
            field.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            field.installEventFilter(self)
        self._show(self._shown)
        self._open_drawer(False)
        self.method.currentIndexChanged.connect(self._change_method)
        self.advanced.toggled.connect(self._open_drawer)

    def request(self) -> Request:
        method = self._shown
        fields = self.fields[method.name]
        for field in (self.time_limit, self.seed, self.threads, *fields.values()):
            # A shortcut can start a run while a number is still being typed.
            field.interpretText()
        return Request(
            method.name,
            self.time_limit.value(),
            round(self.seed.value()),
            round(self.threads.value()),
            {s.name: (round if s.whole else float)(fields[s.name].value()) for s in method.settings},
            self.from_current_plan.isChecked(),
            self._may_keep and self.fewest_changes.isChecked(),
        )

    @property
    def refused(self) -> str:
        """Why the chosen method cannot take the voyage."""
        return refusal(self._shown.name, self._voyage)

    def follow(self, voyage: Voyage, has_plan: bool) -> None:
        if voyage is self._voyage and has_plan == self._has_plan:
            return
        self._voyage, self._has_plan = voyage, has_plan
        self._describe()

    @property
    def _may_keep(self) -> bool:
        return self._has_plan and not refusal(self._shown.name, self._voyage, keep=True)

    def _describe(self) -> None:
        reason = self.refused
        self._help.setText(reason or self._shown.help)
        set_role(self._help, "warning" if reason else "muted")
        self.example_button.setVisible(bool(reason))
        self._aims.setVisible(self._may_keep)

    def _grey_methods(self) -> None:
        """A greyed method can still be chosen, to read why and to reach an example."""
        items = self.method.model()
        assert isinstance(items, QStandardItemModel)
        for row, method in enumerate(METHODS.values()):
            reason = refusal(method.name, self._voyage)
            group = QPalette.ColorGroup.Disabled if reason else QPalette.ColorGroup.Active
            items.item(row).setForeground(QApplication.palette().color(group, QPalette.ColorRole.Text))
            items.item(row).setToolTip(f"<p>{escape(reason or method.help)}</p>")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The wheel scrolls the panel past a field, unless the planner is in that field."""
        if event.type() == QEvent.Type.Wheel and isinstance(watched, QWidget) and not watched.hasFocus():
            event.ignore()
            return True
        return False

    def _fill_drawer(self) -> None:
        self._rows.setContentsMargins(0, 0, 0, 4)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for method in METHODS.values():
            for setting in method.settings:
                self._rows.addRow(label(setting.label), self.fields[method.name][setting.name])
        self._rows.addRow(label(_SEED.label), self.seed)
        self._rows.addRow(label(_THREADS.label), self.threads)
        self._rows.addRow(self.from_current_plan)

    def _lay_out(self) -> None:
        self.advanced.setText("Advanced")
        self.advanced.setCheckable(True)
        self.advanced.setAutoRaise(True)
        self.advanced.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(label("Method"), 0, 0)
        grid.addWidget(self.method, 0, 1, 1, 3)
        grid.addWidget(self._help, 1, 0, 1, 4)
        grid.addWidget(self.example_button, 2, 0, 1, 4)
        grid.addWidget(label(_TIME_LIMIT.label), 3, 0)
        grid.addWidget(self.time_limit, 3, 1)
        grid.addWidget(self.advanced, 3, 2, 1, 2, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self._drawer, 4, 0, 1, 4)
        grid.addWidget(self._aims, 5, 0, 1, 4)
        grid.setColumnStretch(1, 1)
        aims = QHBoxLayout(self._aims)
        aims.setContentsMargins(0, 2, 0, 0)
        for aim in (self.fewest_changes, self.afresh):
            aims.addWidget(aim)
        self.time_limit.setMinimumWidth(_NARROWEST_FIELD * 3 // 4)
        for widget in (self.method, self.example_button):
            widget.setMinimumWidth(_NARROWEST_FIELD)

    def _open_drawer(self, opened: bool) -> None:
        self.advanced.setIcon(icon("chevron-down" if opened else "chevron-right", "muted"))
        self._drawer.setVisible(opened)

    def _change_method(self) -> None:
        self._left_as[self._shown.name] = (self.time_limit.value(), self.from_current_plan.isChecked())
        self._show(METHODS[self.method.currentData()])

    def _show(self, method: Method) -> None:
        self._shown = method
        self._describe()
        # A genetic method is run to watch it evolve, which a finished plan in hand would hide.
        defaults = (method.default_time_limit, "generations" not in self.fields[method.name])
        time_limit, from_current_plan = self._left_as.get(method.name, defaults)
        self.time_limit.setValue(time_limit)
        self.from_current_plan.setChecked(from_current_plan)
        for name, fields in self.fields.items():
            for field in fields.values():
                self._rows.setRowVisible(field, name == method.name)


def _number_field(setting: Setting) -> QDoubleSpinBox:
    field = QDoubleSpinBox()
    field.setDecimals(0 if setting.whole else 2)
    field.setSingleStep(1 if setting.whole else 0.05)
    field.setRange(setting.least, setting.most)
    field.setValue(setting.default)
    if setting.name == "iterations":
        field.setSpecialValueText("No limit")
    field.setToolTip(setting.help)
    field.setAccessibleName(setting.label)
    field.setMinimumWidth(_NARROWEST_FIELD)
    return field
