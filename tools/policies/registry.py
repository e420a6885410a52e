"""Finds a policy by name: built in, listed in the settings file, or a path to a Python file."""

import runpy
from inspect import isabstract
from pathlib import Path

from ...market.errors import InputError, Problem, suggest
from ...runtime.config import Config
from .base import Policy
from .exhaustive import ExhaustivePolicy
from .paper import PaperPolicy
from .value.policy import ValuePolicy

BUILT_IN: dict[str, type[Policy]] = {
    "value": ValuePolicy,
    "paper": PaperPolicy,
    "exhaustive": ExhaustivePolicy,
}


def policy_names(config: Config) -> list[str]:
    """The built-in policies, and those that the settings file names."""
    return [*BUILT_IN, *config.names("policies")]


def policy_file(name: str, config: Config) -> Path | None:
    """The file that holds a user's policy; None for a built-in one."""
    if name in BUILT_IN:
        return None
    if name in config.names("policies"):
        return config.resolve(str(config.tables["policies"][name]))
    if name.endswith(".py"):
        return Path(name)
    raise InputError(
        f"There is no policy {name!r}. {suggest(name, policy_names(config))} "
        "A policy of your own is a path that ends in .py."
    )


def load_policy(name: str, config: Config) -> Policy:
    """A new instance of the policy of this name or path. A user's file is run to find it."""
    file = policy_file(name, config)
    if file is None:
        return BUILT_IN[name]()
    module = "openpool_user_policy"
    try:
        defined = runpy.run_path(str(file), run_name=module).values()
        policies = [
            value()
            for value in defined
            if isinstance(value, type)
            and issubclass(value, Policy)
            and value.__module__ == module
            and not isabstract(value)
        ]
    except Exception as error:
        message = f"cannot be loaded ({type(error).__name__}: {error}). Check the path and code."
        raise InputError([Problem(message, str(file))]) from error
    if len(policies) != 1:
        message = f"defines {len(policies)} policies. Define one subclass of Policy, with choose()."
        raise InputError([Problem(message, str(file))])
    return policies[0]
