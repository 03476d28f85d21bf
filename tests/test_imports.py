"""No module imports itself through others, in Rust or in Python."""

import ast
import graphlib
import re
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CRATES = sorted(path.parent for path in ROOT.glob("[ct]*/*/src/lib.rs"))


def circle_in(imports):
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def flatten(tree):
    """The paths of a tree such as `a::{b, c::{d, e}}`."""
    paths, prefixes, path = [], [()], ()
    for word in re.findall(r"\w+(?: as \w+)?|[{},]", tree + ","):
        if word == "{":
            prefixes.append(path)
        elif word in ",}":
            if path != prefixes[-1]:
                paths.append(path)
            if word == "}":
                prefixes.pop()
            path = prefixes[-1]
        else:
            path += (word.split()[0],)
    return paths


class Crate:
    def __init__(self, source):
        self.code = {}
        for file in source.rglob("*.rs"):
            parts = file.relative_to(source).with_suffix("").parts
            if parts[-1] not in ("main", "tests", "testing"):
                module = parts[:-1] if parts[-1] in ("lib", "mod") else parts
                text = file.read_text().split("#[cfg(test)]\nmod tests {")[0]
                self.code[module] = re.sub(r"//.*", "", text)

    def paths(self, module):
        """What a module names, from the crate's root."""
        trees = re.findall(r"(?m)^ *(?:pub\S* )?use ([^;]+);", self.code[module])
        trees += re.findall(r"(?<!use )\b(?:crate|super)(?:::\w+)+", self.code[module])
        for path in (path for tree in trees for path in flatten(tree)):
            ups = path.count("super")
            if path[0] == "crate":
                yield path[1:]
            elif ups or (*module, path[0]) in self.code:
                yield module[: len(module) - ups] + path[ups:]

    def owner(self, path):
        """The module that defines an item, past any that only pass it on."""
        module = next(path[:n] for n in range(len(path), -1, -1) if path[:n] in self.code)
        name = path[len(module) :][:1]
        passed = (other for other in self.paths(module) if other[-1:] == name and other != path)
        inner = next((other for other in passed if other[: len(module)] == module), None)
        return self.owner(inner) if inner and len(inner) > len(module) + 1 else module

    def imports(self):
        """Between the modules of one folder, each with all that is below it."""
        imports = defaultdict(set)
        for module in self.code:
            for other in map(self.owner, self.paths(module)):
                for depth in range(1, min(len(module), len(other)) + 1):
                    if module[:depth] != other[:depth]:
                        imports["::".join(module[:depth])].add("::".join(other[:depth]))
                        break
        return imports


@pytest.mark.parametrize("source", CRATES, ids=lambda source: source.parent.name)
def test_rust_modules_form_no_circle(source):
    assert circle_in(Crate(source).imports()) is None


def test_a_circle_through_the_root_is_found(tmp_path):
    (tmp_path / "lib.rs").write_text("mod a;\nmod b;\npub use a::A;\npub use b::B;")
    (tmp_path / "a.rs").write_text("use crate::{B, b::{self, C}};")
    (tmp_path / "b.rs").write_text("fn f(a: crate::A) {}")
    assert set(circle_in(Crate(tmp_path).imports())) == {"a", "b"}


def test_python_modules_form_no_circle():
    imports = defaultdict(set)
    for file in ROOT.glob("tools/minecc-py/python/minecc/*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level:
                names = [node.module] if node.module else [name.name for name in node.names]
                imports[file.stem].update(names)
    assert len(imports) > 10
    assert circle_in(imports) is None
