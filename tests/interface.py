"""Describes the public interface of the installed hamtui. Run as a script in a release, it makes that one's fixture."""

import argparse
import inspect
import json

import hamtui
import oracle
import solver
from hamtui.cli import commands


def options_of(command):
    commands.configure(command, parser := argparse.ArgumentParser())
    return {flag: action for action in parser._actions for flag in action.option_strings}


def flags():
    """For each command, its flags with their choices."""
    return {
        command: {
            flag: " ".join(map(str, action.choices or ())) for flag, action in options_of(command).items()
        }
        for command in ("default", *commands.COMMANDS)
    }


def parameters(value):
    """The names of those that may be passed by position, a star, and the names of the others."""
    try:
        found = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return "*"
    by_position = [each.name for each in found if each.kind is each.POSITIONAL_OR_KEYWORD]
    return " ".join([*by_position, "*", *(each.name for each in found if each.kind is each.KEYWORD_ONLY)])


def names():
    """Each exported name and each public member of an exported class, with its parameters."""
    described = {}
    for module in hamtui, solver, oracle:
        for name in module.__all__:
            value = getattr(module, name)
            members = vars(value) if isinstance(value, type) else ()
            described[f"{module.__name__}.{name}"] = (
                "*" if hasattr(value, "__members__") else parameters(value)
            )
            for member in members:
                if not member.startswith("_"):
                    described[f"{module.__name__}.{name}.{member}"] = parameters(getattr(value, member))
    return described


if __name__ == "__main__":
    print(json.dumps({"flags": flags(), "names": names()}, indent=1))
