"""Runs Apertium's, foma's and HFST's own programs."""

import os
import shutil
import subprocess

import pytest

IN_CI = os.environ.get("CI") == "true"


def require(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        (pytest.fail if IN_CI else pytest.skip)(f"needs {', '.join(missing)}")


def attempt(*command, stdin="", **options):
    require(str(command[0]))
    return subprocess.run(
        list(map(str, command)), input=stdin.encode(), capture_output=True, timeout=120, **options
    )


def output(*command, stdin="", **options):
    done = attempt(*command, stdin=stdin, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode()
