"""No public Python name disappears, and each new one is listed."""

import inspect
from pathlib import Path

import loxo

LISTING = Path(__file__).with_name("public-surface.txt")


def entry(module, name):
    value = getattr(module, name)
    if not inspect.isfunction(value):
        return f"{module.__name__}.{name}"
    parameters = [p.replace(annotation=p.empty) for p in inspect.signature(value).parameters.values()]
    return f"{module.__name__}.{name}{inspect.Signature(parameters)}"


def surface():
    names = {loxo: loxo.__all__, loxo.functions: loxo.functions.__all__}
    names[loxo.types] = [name for name in dir(loxo.types) if name.endswith("UDT")]
    return sorted(entry(module, name) for module in names for name in names[module])


def test_the_surface_is_as_listed():
    listed = set(LISTING.read_text().splitlines())
    assert listed - set(surface()) == set(), "These have gone, which breaks users' programs"
    assert set(surface()) - listed == set(), f"Add these to {LISTING.name}"
