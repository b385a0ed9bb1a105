"""The same program in Lua 5.4, the interpreter's peer, with locals and a numeric `for` wherever they can be used.

Lua's `//` and `%` round down, so the answers agree only if no negative number is divided. The programs that do
divide one keep Lua's own operators all the same, since rounding to zero by hand would slow Lua down.
"""

import json

from support import WHILEC, run

DIVIDES_NEGATIVES = ("mandelbrot", "output")
OPERATORS = {"/": "//", "!=": "~=", "&&": "and", "||": "or"}


def walk(node):
    yield node
    for child in node["children"]:
        yield from walk(child)


def expression(node):
    kind, text = node["kind"], node.get("text")
    parts = [expression(child) for child in node["children"]]
    return {
        "Variable": lambda: f"v_{text}",
        "Element": lambda: f"v_{text}[{parts[0]}]",
        "Number": lambda: f"({text})",
        "Boolean": lambda: text,
        "Not": lambda: f"(not {parts[0]})",
        "Negate": lambda: f"(- {parts[0]})",
        "Binary": lambda: f"({parts[0]} {OPERATORS.get(text, text)} {parts[1]})",
    }[kind]()


def statement(node):
    kind, children = node["kind"], node["children"]
    if kind in ("Program", "Block"):
        return "\n".join(map(statement, children))
    if kind == "If":
        words = {"condition": lambda child: f"elseif {expression(child)} then", "then": statement}
        parts = [words.get(child["role"], lambda rest: f"else {statement(rest)}")(child) for child in children]
        return " ".join(parts).removeprefix("else") + " end"
    if kind == "While":
        return f"while {expression(children[0])} do {statement(children[1])} end"
    if kind == "For":
        counter, first, last = map(expression, children[:3])
        return f"for {counter} = {first}, {last} do {statement(children[3])} end"
    parts = [expression(child) for child in children]
    if kind == "Assign":
        return f"{parts[0]} = {parts[1] if node['text'] == ':=' else node['text'][0].join(parts)};"
    return {
        "Skip": lambda: ";",
        "Break": lambda: "break;",
        "New": lambda: f"{parts[0]} = {{}}; for i = 0, {parts[1]} - 1 do {parts[0]}[i] = 0 end",
        "Read": lambda: f'{parts[0]} = io.read("n");',
        "Write": lambda: f'io.write({parts[0]}, "\\n");',
        "WriteString": lambda: f'io.write({node["text"]}, "\\n");',
    }[kind]()


def to_lua(path):
    tree = json.loads(run(WHILEC, "--emit=ast", "--format=json", path).out)
    names = sorted({node["text"] for node in walk(tree) if node["kind"] == "Variable"})
    return "".join(f"local v_{name} = 0\n" for name in names) + statement(tree) + "\n"
