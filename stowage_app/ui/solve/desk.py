from stowage_app.ui.solve.solving import Solving

SolveDesk = Solving
