"""Inputs on which a careless algorithm takes quadratic time: a name, the options, and the program of size n."""


def each(n, text, between="; "):
    return between.join(text.format(i=i, next=i + 1) for i in range(n))


def reads(n):
    return each(n + 1, "read x{i}") + "; "


def unsettled(n, body):
    return f"{reads(n)} y30 := 0; while x0 > 0 do {{ {each(30, 'y{i} := y{next}')}; y30 += 1; {body}; read x0 }}"


def overrun(n, size):
    return f"{reads(n)} new(a[{size}]); for i := 0 upto {size} do {{ {each(n, 'a[i] := {i}')} }}"


CHECK = ["--check"]
SHAPES = [
    ("a chain of ||", CHECK, lambda n: f"{reads(n)} if {each(n, 'x{i} > 0', ' || ')} then skip"),
    ("a chain of &&", CHECK, lambda n: f"{reads(n)} if {each(n, 'x{i} > 0', ' && ')} then skip"),
    ("a chain of else if", CHECK, lambda n: reads(n) + each(n, "if x{i} > 0 then skip", " else ")),
    (
        "a loop that does not settle",
        CHECK,
        lambda n: unsettled(n, each(n, "x{next} := 1") + "; " + each(n, "if x0 > {i} then while x0 > 9 do read x0")),
    ),
    (
        "the same, with breaks",
        CHECK,
        lambda n: unsettled(n, each(n, "x{next} := 1; read x0; if x0 > 0 then {{ while x0 > 9 do read x0; break }}")),
    ),
    ("an overrun in a long body", CHECK, lambda n: overrun(n, "x0")),
    ("the same, with a long size", CHECK, lambda n: overrun(n, each(n, "x{i}", " + "))),
    ("strings in the flow graph", ["--emit=cfg"], lambda n: each(n, 'write "line {i}"')),
    ("strings in the IR", ["--emit=llvm", "--no-runtime"], lambda n: each(n, 'write "line {i}"')),
    (
        "new after a large array",
        ["--trace"],
        lambda n: f"new(a[{10 * n}]); for i := 1 upto {10 * n} do a[i - 1] := 1; for i := 1 upto {10 * n} do new(a[1])",
    ),
    ("a long literal, traced", ["--trace", "--int=big"], lambda n: "x := " + "7" * 50 * n),
]
