"""From a voyage to the JSON values of its file."""

from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Bay, Container, Pin, Port, Rules, Stack, Voyage

FORMAT = "stowage-voyage"
VERSION = 1

_Json = dict[str, object]


def encode_file(file: VoyageFile) -> _Json:
    top: _Json = {"format": FORMAT, "version": VERSION, **_voyage(file.voyage)}
    if file.plan is not None:
        top["plan"] = _plan(file.plan)
    if file.draft is not None:
        top["draft"] = _plan(file.draft) | _if_set(voyage=file.draft_voyage and _voyage(file.draft_voyage))
    return top


def _if_set(**values: object) -> _Json:
    return {key: value for key, value in values.items() if value}


def _voyage(voyage: Voyage) -> _Json:
    return {
        **_if_set(name=voyage.name, currency=voyage.currency),
        "ports": [_port(port) for port in voyage.ports],
        "bay": _bay(voyage.bay),
        "rules": _rules(voyage.rules),
        "containers": [_container(box) for box in voyage.containers],
        **_if_set(arrival=voyage.arrival, pins=[_pin(pin) for pin in voyage.pins]),
        **voyage.extra,
    }


def _port(port: Port) -> _Json:
    return {
        "code": port.code,
        **_if_set(name=port.name),
        "shift_fee": amount(port.shift_fee_cents),
        **port.extra,
    }


def _bay(bay: Bay) -> _Json:
    return {
        "length": bay.length,
        **({} if bay.number is None else {"number": bay.number}),
        "first_tier": bay.first_tier,
        "row_pitch": bay.row_pitch_m,
        "stacks": [_stack(stack) for stack in bay.stacks],
        **bay.extra,
    }


def _stack(stack: Stack) -> _Json:
    limit = {} if stack.max_weight_kg is None else {"max_weight": tonnes(stack.max_weight_kg)}
    return {"tiers": stack.tiers, **limit, **_if_set(base=stack.base, plugs=stack.plugs), **stack.extra}


def _rules(rules: Rules) -> _Json:
    tolerance = rules.weight_tolerance_kg
    limit = {} if rules.max_moment_tm is None else {"max_moment": rules.max_moment_tm}
    return {"weight_tolerance": None if tolerance is None else tonnes(tolerance), **limit, **rules.extra}


def _container(box: Container) -> _Json:
    return {
        "id": box.id,
        "weight": tonnes(box.weight_kg),
        "load": box.load,
        "discharge": box.discharge,
        **_if_set(reefer=box.reefer, type=box.type, note=box.note),
        **box.extra,
    }


def _pin(pin: Pin) -> _Json:
    return {"container": pin.container, "port": pin.call, "stack": pin.stack + 1, **pin.extra}


def _plan(plan: Plan) -> _Json:
    return {
        "total_fee": amount(plan.total_fee_cents),
        "shifts": plan.shifts,
        "status": "optimal" if plan.optimal else "feasible",
        "lower_bound": amount(plan.lower_bound_cents),
        "solver": plan.solver,
        "departures": plan.departures,
        **plan.extra,
    }
