"""Our browser modules as one script, and a style sheet with all that it imports.

Sixty small requests, each waiting for the one that names it, would take a second.
"""

import json
import posixpath
import re
from collections.abc import Iterable
from pathlib import Path

from sublinear_core.common.paths import ASSETS

# The forms that our modules use. Any other is a syntax error in the browser, which tests notice.
_IMPORT = re.compile(
    r'^(import|export) (?:(\{[^}]*\})|\* as (\w+)) from "(\.[^"]*)";$', re.MULTILINE
)
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"^ *(?:/\*\*(?s:(?!\*/).)*\*/|//.*) *\n", re.MULTILINE)
_CSS_IMPORT = re.compile(r'@import url\("([^"]+)"\);')


def script(entries: Iterable[str]) -> str:
    """An expression: a function from the folder's URL to `need`, which runs a module once."""
    modules: dict[str, str] = {}
    for name in entries:
        _add(name, modules)
    table = ",\n".join(
        f"{json.dumps(name)}: (moduleUrl) => {{\n{text}}}" for name, text in modules.items()
    )
    return (
        f'(folder) => {{\n"use strict";\nconst made = {{}}, modules = {{\n{table}}};\n'
        "const need = (name) => (made[name] ??= modules[name](`${folder}${name}`));\n"
        "return need;\n}"
    )


def _add(name: str, modules: dict[str, str]) -> None:
    if name in modules:
        return
    modules[name] = ""
    text = _COMMENT.sub("", (ASSETS / name).read_text(encoding="utf-8"))
    exported = _EXPORT.findall(text)

    def needed(found: re.Match[str]) -> str:
        other = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[4]))
        _add(other, modules)
        if found[1] == "export":
            exported.extend(re.findall(r"\w+", found[2]))
        return f'const {found[3] or found[2].replace(" as ", ": ")} = need("{other}");'

    text = _EXPORT.sub("", _IMPORT.sub(needed, text)).replace("import.meta.url", "moduleUrl")
    modules[name] = f"{text}return {{ {', '.join(exported)} }};\n"


def styles(path: Path = ASSETS / "player" / "player.css") -> str:
    text = path.read_text(encoding="utf-8")
    return _CSS_IMPORT.sub(lambda found: styles(path.parent / found[1]), text)
