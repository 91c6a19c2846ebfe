"""Describes the public names and the commands of the patmt that is imported."""

import dataclasses
import inspect
import typing

import click

import patmt_engine
from patmt_engine.cli import patmt

PARTS = ("phrases", "dictionaries", "examples", "expressions", "learned", "history")
NOT_MADE_BY_USERS = ("Project", "Workfile", "Judging", "Completer")


def callables_and_values(project):
    """Everything public by its dotted name. The parts of a project have no exported class."""
    found = {name: getattr(patmt_engine, name) for name in patmt_engine.__all__}
    found |= {f"project.{name}": type(getattr(project, name)) for name in PARTS}
    for name, value in list(found.items()):
        if inspect.isclass(value):
            inherited = (
                {*dir(tuple), *dir(Exception)} if issubclass(value, tuple | Exception) else ()
            )
            members = {*dir(value), *getattr(value, "__dataclass_fields__", ())} - {*inherited}
            public = sorted(member for member in members if not member.startswith("_"))
            found |= {f"{name}.{member}": getattr(value, member, None) for member in public}
    return found


def describe(name, value):
    if typing.get_origin(value) is typing.Literal or isinstance(value, tuple):
        return {"values": list(typing.get_args(value) or value)}
    if inspect.isclass(value) and issubclass(value, Exception):
        return {"values": [each.__name__ for each in value.__mro__]}
    if name in NOT_MADE_BY_USERS or (inspect.isclass(value) and "." in name):
        return {}
    if inspect.isclass(value) or inspect.isfunction(value) or inspect.ismethod(value):
        return _arguments(value)
    return {}


def _arguments(function):
    hidden = dataclasses.is_dataclass(function) and [
        field.name for field in dataclasses.fields(function) if not field.repr
    ]
    parameters = [
        each
        for each in inspect.signature(function).parameters.values()
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]
    shown = [each for each in parameters if each.name not in (hidden or ())]
    plain = str | int | float | None
    return {
        "positional": [each.name for each in shown if each.kind != each.KEYWORD_ONLY],
        "values": [each.name for each in shown if each.kind != each.POSITIONAL_ONLY],
        "required": [each.name for each in shown if each.default is each.empty],
        "defaults": {each.name: each.default for each in shown if isinstance(each.default, plain)},
    }


def commands(command=patmt, name="patmt"):
    yield name, {
        "positional": [f"nargs={p.nargs}" for p in command.params if isinstance(p, click.Argument)],
        "values": [word for parameter in command.params for word in _spellings(parameter)],
        "required": [parameter.opts[-1] for parameter in command.params if parameter.required],
    }  # fmt: skip
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


def _spellings(parameter):
    if isinstance(parameter, click.Option):
        values = [""] if parameter.is_flag else getattr(parameter.type, "choices", ["VALUE"])
        for flag in parameter.opts + parameter.secondary_opts:
            yield from (f"{flag} {value}".strip() for value in values)


def listing(project):
    names = {name: describe(name, value) for name, value in callables_and_values(project).items()}
    return names | dict(commands())


def breaches(released, current):
    """What a program could write for the released listing that the current one refuses."""
    for name, old in released.items():
        if (new := current.get(name)) is None:
            yield f"{name} is gone"
            continue
        for value in old.get("values", ()):
            if value not in new.get("values", ()):
                yield f"{name} no longer has {value}"
        if (order := old.get("positional")) and new.get("positional", [])[: len(order)] != order:
            yield f"{name} has another order than {order}"
        for argument in new.get("required", ()):
            if argument not in old.get("required", [argument]):
                yield f"{name} now requires {argument}"
        for argument, default in old.get("defaults", {}).items():
            if default is not None and new.get("defaults", {}).get(argument) != default:
                yield f"{name} has another default for {argument} than {default!r}"
