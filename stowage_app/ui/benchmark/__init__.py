"""How quickly the window answers: `python -m stowage_app.ui.benchmark [SHIP.json]`."""
