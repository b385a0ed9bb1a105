"""The same program in C, for the peers: a line-by-line translation of whilec's JSON tree.

Variables are locals of main, and input and output use scanf and printf. With `checked`, it has
whilec's checks, as __builtin_*_overflow and comparisons that lead to a cold function.
"""

import json

from support import WHILEC, run

PLAIN = """#include <stdio.h>
#include <stdlib.h>
"""

CHECKED = (
    PLAIN
    + """#include <limits.h>
__attribute__((noreturn, cold, noinline)) static void fail(int line) {
  fprintf(stderr, "error on line %d\\n", line);
  exit(3);
}
#define UNLESS(bad) if (__builtin_expect(bad, 0)) fail(line)
#define DEFINE(name, body) \\
  __attribute__((always_inline)) static inline long name(long a, long b, int line) { body; }
DEFINE(add, long r; UNLESS(__builtin_add_overflow(a, b, &r)); return r)
DEFINE(sub, long r; UNLESS(__builtin_sub_overflow(a, b, &r)); return r)
DEFINE(mul, long r; UNLESS(__builtin_mul_overflow(a, b, &r)); return r)
DEFINE(quo, UNLESS(b == 0 || (b == -1 && a == LONG_MIN)); return a / b)
DEFINE(rem, UNLESS(b == 0); return b == -1 ? 0 : a % b)
DEFINE(within, UNLESS((unsigned long)a >= (unsigned long)b); return a)
"""
)

FUNCTIONS = {"+": "add", "-": "sub", "*": "mul", "/": "quo", "%": "rem"}


class Translator:
    def __init__(self, checked):
        self.checked, self.declarations, self.line_end = checked, set(), "\\n"

    def operation(self, node, operator, left, right):
        if self.checked and operator in FUNCTIONS:
            return f"{FUNCTIONS[operator]}({left}, {right}, {node['start']['line']})"
        return f"({left} {operator} {right})"

    def expression(self, node):
        kind, text = node["kind"], node.get("text")
        parts = [self.expression(child) for child in node["children"]]
        if kind == "Variable":
            self.declarations.add(f"long v_{text} = 0;")
            return f"v_{text}"
        if kind == "Element":
            index = f"within({parts[0]}, size_{text}, {node['start']['line']})" if self.checked else parts[0]
            return f"a_{text}[{index}]"
        if kind == "Chain":
            for child, part in zip(node["children"][1:], parts[1:]):
                parts[0] = self.operation(node, child["role"], parts[0], part)
            return parts[0]
        return {
            "Number": lambda: f"{text}L",
            "Boolean": lambda: str(int(text == "true")),
            "Not": lambda: f"!{parts[0]}",
            "Negate": lambda: self.operation(node, "-", "0L", parts[0]),
            "Binary": lambda: self.operation(node, text, *parts),
        }[kind]()

    def statement(self, node):
        kind, children = node["kind"], node["children"]
        if kind in ("Program", "Block"):
            return "{\n" + "\n".join(map(self.statement, children)) + "\n}"
        if kind == "If":
            return "".join(
                f"{'else ' if i else ''}if ({self.expression(child)}) "
                if child["role"] == "condition"
                else f"{'else ' if child['role'] == 'else' else ''}{{ {self.statement(child)} }} "
                for i, child in enumerate(children)
            )
        if kind == "While":
            return f"while ({self.expression(children[0])}) {self.statement(children[1])}"
        if kind == "For":
            i, first, last = map(self.expression, children[:3])
            return f"for ({i} = {first}; {i} <= {last}; {i} = {self.operation(node, '+', i, '1')}) {self.statement(children[3])}"
        if kind == "New":
            name = children[0]["text"]
            self.declarations.add(f"long *a_{name} = 0, size_{name} = 0;")
            return (
                f"{{ size_{name} = {self.expression(children[1])}; free(a_{name});"
                f" if (!(a_{name} = calloc(size_{name}, sizeof(long)))) return 3; }}"
            )
        parts = [self.expression(child) for child in children]
        if kind == "Assign":
            return f"{parts[0]} = {parts[1] if node['text'] == ':=' else self.operation(node, node['text'][0], *parts)};"
        return {
            "Skip": lambda: ";",
            "Break": lambda: "break;",
            # Through a temporary, so that the variable's address is not taken.
            "Read": lambda: f'{{ long input; if (scanf("%ld", &input) != 1) return 3; {parts[0]} = input; }}',
            "Write": lambda: f'printf("%ld{self.line_end}", {parts[0]});',
            "WriteString": lambda: f'fputs({node["text"]} "{self.line_end}", stdout);',
        }[kind]()


def to_c(path, checked):
    translator = Translator(checked)
    if "\\n" in path.read_text():
        translator.line_end = ""
    body = translator.statement(json.loads(run(WHILEC, "--emit=ast", "--format=json", path).out))
    return (
        (CHECKED if checked else PLAIN)
        + "int main(void) {\n"
        + "\n".join(sorted(translator.declarations))
        + body
        + "}\n"
    )
