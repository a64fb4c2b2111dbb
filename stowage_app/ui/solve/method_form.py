"""The choice of method and its settings, built from the table of methods."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QToolButton,
    QWidget,
)

from stowage_app.solvers.methods import METHODS, Method, Setting
from stowage_app.solvers.solve import default_threads
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label
from stowage_app.ui.solve.request import Request

_CORES = default_threads()
_TIME_LIMIT = Setting(
    "time_limit", "Time limit", "The run ends sooner once its plan is proved", 10, 1, 86_400
)
_SEED = Setting("seed", "Seed", "Another seed takes the search down another path", 0, 0, 2**31 - 1)
_THREADS = Setting("threads", "Threads", "Processor cores to use", _CORES, 1, _CORES)
_NARROWEST_FIELD = 80


class MethodForm(QWidget):
    """Each method keeps its own time limit and settings while another is chosen."""

    def __init__(self) -> None:
        super().__init__()
        self.method = QComboBox()
        self.method.setAccessibleName("Method")
        self.time_limit, self.seed, self.threads = map(_number_field, (_TIME_LIMIT, _SEED, _THREADS))
        self.time_limit.setSuffix(" s")
        self.from_current_plan = QCheckBox("Start from the current plan")
        self.from_current_plan.setToolTip("Clear this to see what the method finds on its own")
        self.advanced = QToolButton()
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
        )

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
        grid.addWidget(label(_TIME_LIMIT.label), 2, 0)
        grid.addWidget(self.time_limit, 2, 1)
        grid.addWidget(label(_SEED.label), 2, 2)
        grid.addWidget(self.seed, 2, 3)
        grid.addWidget(self.advanced, 3, 0, 1, 4, Qt.AlignmentFlag.AlignLeft)
        grid.addWidget(self._drawer, 4, 0, 1, 4)
        for column, field in ((1, self.time_limit), (3, self.seed)):
            grid.setColumnStretch(column, 1)
            field.setMinimumWidth(_NARROWEST_FIELD * 3 // 4)
        self.method.setMinimumWidth(_NARROWEST_FIELD)

    def _open_drawer(self, opened: bool) -> None:
        self.advanced.setIcon(icon("chevron-down" if opened else "chevron-right", "muted"))
        self._drawer.setVisible(opened)

    def _change_method(self) -> None:
        self._left_as[self._shown.name] = (self.time_limit.value(), self.from_current_plan.isChecked())
        self._show(METHODS[self.method.currentData()])

    def _show(self, method: Method) -> None:
        self._shown = method
        self._help.setText(method.help)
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
