"""The examples in the manual and the docstrings run, and the stubs and versions are true."""

import doctest
import importlib
import importlib.metadata
import inspect
import pkgutil
import re
import shutil
import subprocess
import sys

import pytest

import tourkit
from cases import PROJECT

MODULES = ["tourkit", *(module.name for module in pkgutil.walk_packages(tourkit.__path__, "tourkit."))]
EXAMPLES = [
    pytest.param(code, id=f"{page.name} {number}")
    for page in [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL), 1)
]


def test_the_examples_are_found():
    assert {example.id for example in EXAMPLES} >= {"README.md 1", "python.md 5"}


@pytest.mark.parametrize("code", EXAMPLES)
def test_an_example_runs_alone_and_prints_what_its_comments_say(code, capsys):
    shutil.copytree(PROJECT / "examples", "examples")
    exec(code, {})  # noqa: S102 (the project's own manual)
    printed = capsys.readouterr().out.splitlines()
    assert [line for line in re.findall(r"print\(.*\)  # (.*)", code) if line not in printed] == []


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_in_docstrings(name):
    assert doctest.testmod(importlib.import_module(name)).failed == 0


def test_every_public_function_has_an_example():
    for module in (tourkit, tourkit.nag.mip, tourkit.nag.rand):
        functions = [item for item in map(vars(module).get, module.__all__) if inspect.isfunction(item)]
        assert functions and all(">>>" in function.__doc__ for function in functions)


def test_the_stubs_agree_with_the_module():
    command = [sys.executable, "-m", "mypy.stubtest", "tourkit._core"]
    outcome = subprocess.run(command, capture_output=True, text=True, check=False)
    assert outcome.returncode == 0, outcome.stdout


def test_the_version_is_the_librarys_and_numpy_is_all_that_it_needs():
    version = re.search(r'^version = "(.*)"', (PROJECT / "Cargo.toml").read_text(), re.MULTILINE)[1]
    assert tourkit.__version__ == importlib.metadata.version("tourkit") == version
    assert [re.match(r"\w+", need)[0] for need in importlib.metadata.requires("tourkit")] == ["numpy"]
