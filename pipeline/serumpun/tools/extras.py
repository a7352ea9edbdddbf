"""Imports the libraries of the extras, which translating does without."""

from importlib import import_module
from types import ModuleType

from serumpun.errors import SerumpunError


def require(module_name: str, extra: str = "tools") -> ModuleType:
    """The module, or an error that says how to install it."""
    try:
        return import_module(module_name)
    except ModuleNotFoundError as error:
        missing = (error.name or module_name).partition(".")[0]
        raise SerumpunError(
            f"this tool needs {missing}: run pip install '.[{extra}]' in serumpun's source folder"
        ) from None
