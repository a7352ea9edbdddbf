"""Finds the command, runs it, and turns every failure into one line and an exit status."""

import argparse
import gc
import os
import sys
from importlib import import_module
from typing import NoReturn

from serumpun import __version__
from serumpun.errors import SerumpunError

# Each command's module in serumpun.cli has configure(parser, command) and run(arguments).
# Only the module of the command in use is imported.
COMMANDS = {
    "translate": ("translate", "translate text (the default)"),
    "deformat": ("formats", "turn a document into Apertium's stream"),
    "analyse": ("stages", "give each word its analyses"),
    "tag": ("stages", "choose one analysis"),
    "pretransfer": ("stages", "split clitics from their hosts"),
    "lookup": ("stages", "add the dictionary's translations"),
    "select": ("stages", "choose a translation by context"),
    "transfer": ("stages", "apply the structural rules"),
    "generate": ("stages", "make the word forms"),
    "reformat": ("formats", "turn the stream back into a document"),
    "modes": ("modes", "write mode files for the apertium command and APy"),
    "explain": ("explain", "show why each word came out as it did"),
    "evaluate": ("evaluate", "score translations against a reference"),
    "coverage": ("coverage", "measure how much of a text the analyser knows"),
    "induce": ("induce", "propose dictionary entries from parallel text"),
}

_INTERRUPTED = 130
_PIPE_CLOSED = 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def main(argv: list[str] | None = None) -> int:
    # Translating makes no garbage cycles, and looking for them would cost a quarter of its time.
    gc.set_threshold(1_000_000)
    try:
        _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except KeyboardInterrupt:
        return _INTERRUPTED
    except SerumpunError as error:
        return _fail(str(error))
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    finally:
        # This spares Python from taking the caches apart, word by word, as it exits.
        gc.freeze()
    return 0


def _run(argv: list[str]) -> None:
    command, rest = _split_command(argv)
    module_name, summary = COMMANDS[command or "translate"]
    listing = "\n".join(f"  {name:<12} {text}" for name, (_, text) in COMMANDS.items())
    parser = _Parser(
        prog=f"serumpun {command}" if command else "serumpun",
        description=summary if command else "Translate between Indonesian and Malaysian Malay.",
        epilog=None if command else f"commands, each with its own --help:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"serumpun {__version__}")
    module = import_module(f"serumpun.cli.{module_name}")
    module.configure(parser, command or "translate")
    module.run(parser.parse_args(rest, argparse.Namespace(command=command or "translate")))


def _split_command(argv: list[str]) -> tuple[str | None, list[str]]:
    """Apertium puts -z right after a program's name, so options may come before the command."""
    for index, word in enumerate(argv):
        if word in COMMANDS:
            return word, argv[:index] + argv[index + 1 :]
        if not word.startswith("-") and (index == 0 or argv[index - 1] != "--pair"):
            break
    return None, argv


def _fail(message: str) -> int:
    print(f"serumpun: {message}", file=sys.stderr)
    return 1
