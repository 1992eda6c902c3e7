"""Two faults that compile and link in silence: a type defined twice, and a call by a wrong type."""

import re
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCES = {
    str(path.relative_to(ROOT)): path.read_text()
    for folder in ("include", "src", "cli", "python", "tests")
    for path in sorted((ROOT / folder).rglob("*.[ch]pp"))
}
TYPE = re.compile(r"(?:class|struct|union|enum(?: class)?) ([\w:]+)(?: final)?(?: : .*| \{.*)$")


def types_defined_twice(sources: dict[str, str]) -> dict[str, list[str]]:
    """It relies on clang-format, which starts namespaces and their members in the first column."""
    files = defaultdict(list)
    for name, text in sources.items():
        scopes: list[str] = []
        for line in text.splitlines():
            if opened := re.match(r"namespace ?([\w:]*) \{$", line):
                scopes.append(opened[1])
            elif line.startswith("}  // namespace"):
                scopes.pop()
            elif (defined := TYPE.match(line)) and all(scopes):
                files["::".join([*scopes, defined[1]])].append(name)
    return {name: places for name, places in files.items() if len(places) > 1}


def test_no_type_is_defined_twice() -> None:
    assert types_defined_twice(SOURCES) == {}


def test_the_scan_finds_a_second_definition() -> None:
    public = "namespace gnomon {\nclass Model {\n};\n}  // namespace gnomon\n"
    private = "namespace gnomon {\nnamespace {\nclass Model {\n};\n}  // namespace\n"
    found = types_defined_twice({**SOURCES, "a.hpp": public, "b.cpp": private})
    assert found == {"gnomon::Model": ["include/gnomon/model.hpp", "a.hpp"]}


def test_only_checked_code_names_c_functions() -> None:
    """With FLINT's own declarations in view, the compiler rejects any other signature."""
    unchecked = re.compile(r'dlsym\(|extern "C"|reinterpret_cast<[^>]*\(\*\)')
    files = [name for name, text in SOURCES.items() if unchecked.search(text)]
    assert [name for name in files if "fuzz" not in name] == ["cli/lazy_flint.cpp"]
    text = SOURCES["cli/lazy_flint.cpp"]
    assert "#include <flint/" in text
    assert "find_in_flint<decltype(name)>" in text
