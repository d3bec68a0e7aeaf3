"""Reads def/api.txt into entry points, and the operations that they lead to."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from registry import Parameter, Registry, Signature

_OPTIONS = set("inside list count save values results impl also alias variant attribute normalized".split())
_SUFFIX = re.compile(r"(ARB|EXT|SGIS|SGI|NV|ATI|OES|WIN|KHR)$")


@dataclass
class Operation:
    """One implementation, and one slot of the dispatch tables."""

    name: str
    signature: Signature
    options: dict[str, str]

    @property
    def declarations(self) -> str:
        return ", ".join(["Context *gl"] + [p.declaration for p in self.signature.parameters])

    @property
    def arguments(self) -> str:
        return ", ".join(["gl"] + [p.name for p in self.signature.parameters])


@dataclass
class Entry:
    """One function that a program can call. With no operation, it is an attribute or is not built."""

    name: str
    signature: Signature
    options: dict[str, str]
    operation: Operation | None = None
    aliases: list[str] = field(default_factory=list)


@dataclass
class Api:
    entries: dict[str, Entry] = field(default_factory=dict)
    operations: dict[str, Operation] = field(default_factory=dict)


def _expand(pattern: str) -> list[str]:
    match = re.search(r"\{([^}]*)\}", pattern)
    if not match:
        return [pattern]
    head, tail = pattern[: match.start()], pattern[match.end():]
    return [name for choice in match[1].split(",") for name in _expand(head + choice + tail)]


def _snake_case(name: str) -> str:
    words = re.findall(r"\d+D(?![a-z])|\d+[a-z]*|[A-Z][a-z]*", _SUFFIX.sub("", name)[2:])
    return "_".join(words).lower()


def _operation(api: Api, pattern: str, entry: Entry) -> Operation:
    signature, name = entry.signature, entry.name
    for family in ("values", "results"):
        if family in entry.options:
            name = pattern.split("{")[0]
            last = Parameter(family.capitalize(), family)
            signature = Signature(signature.result, signature.parameters[:-1] + (last,))
    name = entry.options.get("impl") or _snake_case(name)
    return api.operations.setdefault(name, Operation(name, signature, entry.options))


def _rows(path: Path) -> list[tuple[str, dict[str, str]]]:
    """The rows, with those that refer to another after the rest."""
    rows = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if words := line.split("#")[0].split():
            options = {key: value for key, _, value in (word.partition("=") for word in words[1:])}
            if unknown := options.keys() - _OPTIONS:
                raise SystemExit(f"{path}:{number}: unknown option {min(unknown)}")
            rows.append((words[0], options))
    return sorted(rows, key=lambda row: ("alias" in row[1], "variant" in row[1]))


def load(path: Path, registry: Registry, required: list[str]) -> Api:
    api = Api()
    for pattern, options in _rows(path):
        for name in _expand(pattern):
            if "alias" in options:
                api.entries[options["alias"]].aliases.append(name)
                continue
            if name in api.entries or name not in registry.commands:
                raise SystemExit(f"{path}: {name} has two rows, or is not in the registry")
            entry = api.entries[name] = Entry(name, registry.commands[name], options)
            if "also" in options:
                entry.aliases = [_SUFFIX.sub("", name) + suffix for suffix in options["also"].split(",")]
            if "variant" in options:
                entry.operation = api.entries[options["variant"]].operation
            elif "attribute" not in options:
                entry.operation = _operation(api, pattern, entry)
    named = {name for entry in api.entries.values() for name in [entry.name] + entry.aliases}
    if missing := set(required) - named:
        raise SystemExit(f"{path}: {min(missing)} has no row")
    return api
