"""Programs whose hot loops are long. `long_loops.py KIND [SEED]` prints one; its first line gives its input."""
import random
import sys


def tape(pick):
    """What translating a tape machine gives: one statement for each step of the head or a cell."""
    out, head = [], 0

    def move(cell):
        nonlocal head
        out.extend([f"ptr := ptr {'+' if cell > head else '-'} 1;"] * abs(cell - head))
        head = cell

    def add(cell, amount):
        move(cell)
        out.extend([f"mem[ptr] := mem[ptr] {'+' if amount > 0 else '-'} 1;"] * abs(amount))

    def count_down(cell, body):
        move(cell)
        out.append("while mem[ptr] != 0 do {")
        add(cell, -1)
        body()
        move(cell)
        out.append("skip };")

    def work(depth):
        for _ in range(6):
            source, target = pick.sample(range(4, 24), 2)
            if depth < 3 and pick.random() < 0.4:
                add(depth, pick.randint(2, 4))
                count_down(depth, lambda: work(depth + 1))
            else:
                count_down(target, lambda: None)
                add(source, pick.randint(1, 3))
                count_down(source, lambda: add(target, 1))

    count_down(0, lambda: [work(1) for _ in range(3)])
    start, end = "new(mem[1000]); read ptr; read mem[ptr];", "for i := 0 upto 23 do write mem[ptr + i]"
    return "100 300000", "\n".join([start, *out, end])


def mixer(pick):
    """An unrolled hash round."""
    names = [f"s{i}" for i in range(8)]
    steps = [f"{a} := ({a} * {pick.randrange(3, 999, 2)} + {b} + {c} / {2 ** pick.randint(1, 5)}) % 4294967296;"
             for a, b, c in (pick.sample(names, 3) for _ in range(200))]
    start = " ".join(f"{name} := {i + 1};" for i, name in enumerate(names))
    body, total = "\n".join(steps), " + ".join(names)
    return "2000000", f"read n; {start}\nfor i := 1 upto n do {{\n{body}\n}};\nwrite {total}"


def stencil(pick):
    """An 11 by 11 image filter, written as one sum."""
    terms = "\n  + ".join(f"a[(y + {y}) * w + x + {x}] * {pick.randint(1, 99)}" for y in range(11) for x in range(11))
    return "2000", ("read w; new(a[w * w]); new(b[w * w]);\nfor i := 0 upto w * w - 1 do a[i] := i * 7 % 256;\n"
                    f"for y := 0 upto w - 11 do for x := 0 upto w - 11 do b[y * w + x] := ({terms}) / 3000;\n"
                    "s := 0; for i := 0 upto w * w - 1 do s += b[i]; write s")


def machine(pick):
    """A bytecode interpreter with 96 instructions."""
    names = [f"r{i}" for i in range(8)]
    arms = []
    for op in range(96):
        a, b, c = pick.sample(names, 3)
        arms.append(f"if op == {op} then {{ " + pick.choice([
            f"{a} := ({b} + {c} + {op}) % 65521", f"{a} := ({b} * {op + 3} + {c}) % 65521",
            f"{a} := mem[{b} % 256] + {op}", f"mem[{b} % 256] := {c}; {a} += 1",
            f"if {b} < {c} then {a} := {c} - {b} else {a} := {b} - {c}"]) + " }")
    start = " ".join(f"{name} := {i};" for i, name in enumerate(names))
    return "100000", (f"read rounds; new(code[500]); new(mem[256]); seed := 1; {start}\n"
                      "for i := 0 upto 499 do { seed := seed * 48271 % 2147483647; code[i] := seed % 96 };\n"
                      "for round := 1 upto rounds do for pc := 0 upto 499 do {\nop := code[pc];\n"
                      + "\nelse ".join(arms) + "\n};\nwrite " + " + ".join(names))


def scanner(pick):
    """A tape machine of 11,000 lines, whose head runs along records of nine cells and back."""
    out = []

    def steps(target, amount):
        out.extend([f"{target} := {target} {'+' if amount > 0 else '-'} 1;"] * abs(amount))

    def loop(*parts):
        out.append("while mem[ptr] != 0 do {")
        for part in parts:
            part()
        out.append("skip };")

    def move(cells):
        return lambda: steps("ptr", cells)

    def add(amount):
        return lambda: steps("mem[ptr]", amount)

    def work():
        source, target = pick.sample(range(1, 9), 2)
        for part in (move(target), lambda: loop(add(-1)), move(source - target), add(pick.randint(1, 3))):
            part()
        loop(add(-1), move(target - source), add(1), move(source - target))
        steps("ptr", -source)

    def sweeps():
        for _ in range(130):
            steps("ptr", 9)
            loop(*[work] * pick.randint(1, 2), move(9))
            steps("ptr", -9)
            loop(move(-9))

    loop(add(-1), move(9), sweeps, move(-9))
    start = "new(mem[30000]); read ptr; read mem[ptr]; for i := 2 upto 17 do mem[ptr + 9 * i] := 1;"
    return "5 12000", "\n".join([start, *out, "for i := 0 upto 99 do write mem[ptr + i]"])


def network(pick):
    """A sorting network for 32 elements, run along an array."""
    size, swaps = 32, []
    for width in (2 ** n for n in range(5)):
        for gap in (width >> n for n in range(width.bit_length())):
            pairs = [(j + i, j + i + gap) for j in range(gap % width, size - gap, 2 * gap) for i in range(gap)]
            swaps += [(low, high) for low, high in pairs if high < size and low // (2 * width) == high // (2 * width)]
    body = "\n".join(f"if a[k + {i}] > a[k + {j}] then "
                     f"{{ t := a[k + {i}]; a[k + {i}] := a[k + {j}]; a[k + {j}] := t }};"
                     for i, j in swaps)
    return "4000000", (f"read n; new(a[n]); seed := {pick.randint(1, 999)};\n"
                       "for i := 0 upto n - 1 do { seed := seed * 48271 % 2147483647; a[i] := seed };\n"
                       f"k := 0; while k + {size} <= n do {{\n{body}\nk += 8 }};\n"
                       "s := 0; for i := 0 upto n - 1 do s := (s * 31 + a[i]) % 1000000007; write s")


def particles(pick):
    """Sixty bodies that bounce and collide, each in variables of its own."""
    count, out = 60, []
    for i in range(count):
        j = (i + pick.randint(1, count - 1)) % count
        out += [f"x{i} += v{i};", f"if x{i} > size then {{ x{i} := 2 * size - x{i}; v{i} := -v{i} }};",
                f"if x{i} < 0 then {{ x{i} := -x{i}; v{i} := -v{i} }};",
                f"if (x{i} - x{j}) * (x{i} - x{j}) < 400 then {{ t := v{i}; v{i} := v{j}; v{j} := t; hits += 1 }};"]
    start = " ".join(f"x{i} := {pick.randrange(9999)}; v{i} := {pick.randint(-50, 50)};" for i in range(count))
    return "2000000 100000", (f"read n; read size; hits := 0; {start}\nfor step := 1 upto n do {{\n" + "\n".join(out)
                              + "\n};\nwrite hits")


def rules(pick):
    """Twelve decision trees that vote on each record."""
    def tree(depth):
        if depth == 0:
            return f"votes[{pick.randrange(4)}] += {pick.randint(1, 9)}"
        test = f"f{pick.randrange(6)} < {pick.randint(100, 900)}"
        return f"if {test} then {{\n{tree(depth - 1)} }} else {{\n{tree(depth - 1)} }}"

    features = " ".join(f"seed := seed * 48271 % 2147483647; f{i} := seed % 1000;" for i in range(6))
    return "1500000", (f"read n; new(votes[4]); seed := 1;\nfor i := 1 upto n do {{ {features}\n"
                       + ";\n".join(tree(6) for _ in range(12)) + "\n};\nfor i := 0 upto 3 do write votes[i]")


KINDS = {kind.__name__: kind for kind in (tape, mixer, stencil, machine, scanner, network, particles, rules)}


def program(kind, seed=1):
    given, text = KINDS[kind](random.Random(seed))
    return f"// input: {given}\n{text}\n"


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in KINDS:
        sys.exit(f"usage: long_loops.py {'|'.join(KINDS)} [SEED]")
    print(program(sys.argv[1], *map(int, sys.argv[2:3])), end="")
