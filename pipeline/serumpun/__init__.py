"""A rule-based translator between Indonesian and Malaysian Malay."""

from serumpun.errors import SerumpunError
from serumpun.translator import Translator, translate

__version__ = "0.1.0"
__all__ = ["SerumpunError", "Translator", "translate"]
