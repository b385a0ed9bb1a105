"""bench.py [SECTION...]: the benchmarks that docs/performance.md reports.

The sides of a comparison take turns, so that noise falls on all alike, and each figure is a median.
Sides that give different answers stop the run.
"""

import hashlib
import json
import os
import random
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean, median

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from browser import Browser, find_browser
from inputs import VARIABLE_COUNT, after_other_loops, corpus, large_program
from long_loops import KINDS, program as long_loop_program
from shapes import SHAPES
from support import BUILD, FIB, REXP, ROOT, WHILEC
from to_c import to_c
from to_lua import DIVIDES_NEGATIVES, to_lua

CLANG = os.environ.get("WHILEC_CLANG", "clang-19")
CLANG_SECONDS = 300
LEXER_BENCH = BUILD / "tests" / "bench" / "lexer_bench"
SHORT_LOOPS = sorted((ROOT / "tests" / "bench" / "programs").glob("*.while"))
FLEX_DUMP = BUILD / "tests" / "bench" / "flex_dump"


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Path(name)


def seconds(command, stdin=os.devnull, status=0):
    """The whole process. Its output is left in the file `output`."""
    with open(stdin) as source, open("output", "w") as sink:
        start = time.perf_counter()
        done = subprocess.run([str(word) for word in command], stdin=source, stdout=sink)
        elapsed = time.perf_counter() - start
    if done.returncode != status:
        sys.exit(f"{command} ended with status {done.returncode}")
    return elapsed


def peak_bytes(command):
    seconds(["/usr/bin/time", "--format=%M", "--output=peak", *command])
    return 1024 * int(Path("peak").read_text())


def side_by_side(commands, rounds, stdin=os.devnull, same_answer=False, status=0):
    times, answers = [[] for _ in commands], set()
    for _ in range(rounds):
        for command, samples in zip(commands, times):
            samples.append(seconds(command, stdin, status))
            answers.add(hashlib.sha256(Path("output").read_bytes()).digest())
    if same_answer and len(answers) != 1:
        sys.exit(f"the answers differ: {commands}")
    return [median(samples) for samples in times]


def row(name, figure, detail=""):
    print(f"  {name:<46}{figure:>14}   {detail}", flush=True)


def against_compilers(name, source, stdin, rounds, peers):
    plain = write("plain.c", to_c(source, checked=False))
    commands = [[WHILEC, "-O2", source, "-o", "ours"], [WHILEC, "-O2", "-j1", source, "-o", "ours"]]
    ours, one_thread, *theirs = side_by_side(
        commands + [[peer, "-O2", plain, "-o", f"by-{i}"] for i, peer in enumerate(peers)], rounds
    )
    side_by_side(
        [["./ours"]] + [[f"./by-{i}"] for i in range(len(peers))], 1, write("input", stdin), same_answer=True
    )
    for peer, their in zip(peers, theirs):
        row(
            f"{name} / {Path(peer).name} -O2",
            f"{ours / their:.2f}x",
            f"{ours:.3f} s / {their:.3f} s; on one thread {one_thread / their:.2f}x",
        )


def compile_time():
    against_compilers("Fibonacci", FIB, "50", 31, ["gcc", CLANG])
    numbers = " ".join(str(37 * i % 101) for i in range(VARIABLE_COUNT))
    against_compilers("10,000 lines", write("large.while", large_program(10_000)), numbers, 3, ["gcc"])


def front_end():
    text = large_program(200_000)
    head, body = to_c(write("large.while", text), checked=False).removesuffix("}\n").split(" = 0;{", 1)
    for copies, lines in ((1, 200_000), (10, 2_000_000)):
        source = write("large.while", text * copies)
        plain = write("plain.c", head + " = 0;" + ("{" + body) * copies + "}\n")
        ours, tcc = side_by_side([[WHILEC, "--check", source], ["tcc", plain, "-o", "by-tcc"]], 5)
        row(f"--check, {lines:,} lines / tcc", f"{ours / tcc:.2f}x", f"{ours:.3f} s / {tcc:.3f} s")
        row("  peak memory", f"{peak_bytes([WHILEC, '--check', source]) / source.stat().st_size:.1f}", "bytes a byte")
        dumps = [[WHILEC, "--dump-tokens", source], [FLEX_DUMP]]
        ours, flex = side_by_side(dumps, 3, source, same_answer=True)
        row("  --dump-tokens / flex -Cf and printf", f"{ours / flex:.2f}x", f"{ours:.3f} s / {flex:.3f} s")
        for stage in ("tokens", "ast"):
            (elapsed,) = side_by_side([[WHILEC, f"--emit={stage}", "--format=json", source]], 3)
            row(f"  --emit={stage} --format=json", f"{Path('output').stat().st_size / 1e6 / elapsed:.0f} MB/s", f"written; {elapsed:.3f} s")


def scaling():
    for level, lines in (("-O2", 1000), ("-O0", 10_000)):
        commands = [
            [WHILEC, level, write(f"{n}.while", large_program(n)), "-o", "ours"] for n in (lines, 10 * lines)
        ]
        small, large = side_by_side(commands, 5)
        row(
            f"{lines:,} to {10 * lines:,} lines at {level}, time",
            f"{large / small:.1f}x",
            f"{small:.2f} s to {large:.2f} s",
        )
        small, large = map(peak_bytes, commands)
        row("  memory", f"{large / small:.1f}x", f"{small / 1e6:.0f} MB to {large / 1e6:.0f} MB")


def input_for(source):
    kind, value = re.search(r"// (input|random numbers): (.*)", source.read_text()).groups()
    pick = random.Random(1)
    numbers = "" if kind == "input" else "".join(f"\n{pick.randint(-10**9, 10**9)}" for _ in range(int(value)))
    return write("input", value + numbers)


def against_c(source, rounds, with_native=False):
    """The program's run time over that of checked C, of plain C, and if asked of the fastest C. It leaves plain.c behind."""
    seconds([WHILEC, source, "-o", "ours"])
    peers = [built_by_clang(write(f"{name}.c", to_c(source, name == "checked"))) for name in ("checked", "plain")]
    if with_native:
        peers.append(built_by_clang(Path("plain.c"), ["-O3", "-march=native"]))
    ours, *theirs = side_by_side([["./ours"], *filter(None, peers)], rounds, input_for(source), same_answer=True)
    ratios = [ours / theirs.pop(0) if peer else None for peer in peers]
    figures = "  ".join(f"{ratio:.2f}x" if ratio else "none" for ratio in ratios)
    row(f"{source.stem} / checked C, plain C{', native' * with_native}", figures, f"{ours:.3f} s")
    return ratios


def built_by_clang(c_file, flags=("-O2",)):
    """They are kept from one run to the next. An empty one says that clang ran out of time."""
    executable = Path(f"{Path(CLANG).name}{''.join(flags)}-{hashlib.sha256(c_file.read_bytes()).hexdigest()[:16]}")
    if not executable.exists():
        command = [CLANG, *flags, "-w", "-fbracket-depth=2000", c_file, "-o", executable]
        try:
            subprocess.run(command, check=True, timeout=CLANG_SECONDS)
        except subprocess.TimeoutExpired:
            executable.touch()
    return [executable.resolve()] if executable.stat().st_size else None


def mean_row(name, ratios):
    row(name, "  ".join(f"{geometric_mean(filter(None, column)):.2f}x" for column in zip(*ratios)))


def long_loops():
    ratios = {}
    for kind in KINDS:
        source = write(f"{kind}.while", long_loop_program(kind))
        ratios[kind] = against_c(source, 5)
        ours, gcc = side_by_side([[WHILEC, source, "-o", "ours"], ["gcc", "-O2", "plain.c", "-o", "by-gcc"]], 3)
        row("  compiling / gcc -O2", f"{ours / gcc:.2f}x", f"{ours:.3f} s / {gcc:.3f} s")
    mean_row("geometric mean", ratios.values())
    mean_row("  without tape", [pair for kind, pair in ratios.items() if kind != "tape"])


def run_time():
    ratios = {source.stem: against_c(source, 5, with_native=True) for source in SHORT_LOOPS}
    mean_row("geometric mean", ratios.values())
    mean_row("  without input and output", [pair for name, pair in ratios.items() if name not in ("input", "output")])

    seconds([WHILEC, ROOT / "examples" / "loops.while", "-o", "loops"])
    seconds([WHILEC, write("empty.while", ""), "-o", "empty"])
    loops, empty = side_by_side([["./loops"], ["./empty"]], 31)
    row("three count-down loops / an empty program", f"{loops / empty:.2f}x", f"{loops * 1000:.2f} ms")


def against_fastest_c(source):
    """Run times with AVX2 and with all of this processor's instructions."""
    plain = write("plain.c", to_c(source, checked=False))
    seconds([WHILEC, source, "-o", "ours"])
    seconds([WHILEC, "--cpu=native", source, "-o", "ours-native"])
    peers = [built_by_clang(plain, ["-O3", f"-march={cpu}"]) for cpu in ("x86-64-v3", "native")]
    ours, native, c, native_c = side_by_side(
        [["./ours"], ["./ours-native"], *peers], 9, input_for(source), same_answer=True
    )
    row(f"{source.stem} / C for AVX2, both native", f"{ours / c:.2f}x  {native / native_c:.2f}x", f"{ours:.3f} s")
    return ours / c, native / native_c


def folder_against_c(name):
    sources = sorted((ROOT / "tests" / "bench" / name).glob("*.while"))
    mean_row("geometric mean", [against_fastest_c(source) for source in sources])


def in_long_programs():
    ratios = []
    for source in sorted((ROOT / "tests" / "bench" / "arrays").glob("*.while")):
        for count in (45, 4):
            seconds([WHILEC, write("p.while", after_other_loops(source.read_text(), count)), "-o", f"after-{count}"])
        late, early = side_by_side([["./after-45"], ["./after-4"]], 15, input_for(source))
        row(f"{source.stem} after 45 loops / after 4", f"{late / early:.2f}x", f"{late:.3f} s")
        ratios.append([late / early])
    mean_row("geometric mean", ratios)


def fresh_copy(command, name):
    """How a file lies in the system's cache depends on how and when it was written, and can add half to a small run."""
    Path(name).unlink(missing_ok=True)
    return shutil.copy(command, name)


def against_other_builds():
    """Against each of the commands that WHILEC_OTHERS lists, as PATH lists folders."""
    others = [Path(os.environ["PWD"], path) for path in os.environ.get("WHILEC_OTHERS", "").split(os.pathsep) if path]
    if not others:
        return row("this needs WHILEC_OTHERS", "")
    inputs = json.loads((ROOT / "driver" / "page" / "playground" / "example_inputs.json").read_text())
    examples = sorted(path for path in (ROOT / "examples").glob("*.while") if "--int=big" not in path.read_text())
    whole = sorted((ROOT / "tests" / "bench" / "everyday").glob("*.while")) + SHORT_LOOPS
    small = sorted(path for name in ("arrays", "counting") for path in (ROOT / "tests" / "bench" / name).glob("*.while"))
    long = [write(f"{kind}.while", long_loop_program(kind)) for kind in KINDS]
    for mode, sources in (("--int=checked", whole + small + long + examples), ("--int=big", whole)):
        ratios = []
        for source in sources:
            commands = [fresh_copy(whilec, f"./whilec-{i}") for i, whilec in enumerate([WHILEC, *others])]
            builds = [[whilec, mode, "-w", source, "-o", f"./by-{i}"] for i, whilec in enumerate(commands)]
            side_by_side(builds, 1)
            # A build that makes the very same executable counts as level, and is not timed.
            timed = [b for b in builds if b is builds[0] or Path(b[-1]).read_bytes() != Path("by-0").read_bytes()]
            stdin = write("input", inputs.get(source.name, "")) if source in examples else input_for(source)
            times = side_by_side([b[-1:] for b in timed], 5, stdin, same_answer=True), side_by_side(timed, 7)
            ratios.append([t[0] / t[timed.index(b)] if b in timed else 1 for t in times for b in builds[1:]])
            row(f"{source.parent.name}/{source.stem} {mode}: run, compile", "  ".join(f"{r:.2f}x" for r in ratios[-1]))
        mean_row("geometric mean", ratios)


def interpreter():
    command = BUILD / "portable" / "npm" / "whilec.js"
    if not command.exists():
        return row("this needs scripts/portable", "")
    sides = [["node", write("empty.js", "")], ["node", command, "--run", FIB]]
    empty, small = side_by_side(sides, 61, write("input", "10"))
    row("a small run / an empty Node", f"{small / empty:.2f}x", f"{small * 1000:.0f} ms / {empty * 1000:.0f} ms")
    ratios = []
    for source in SHORT_LOOPS:
        sides = [["node", command, "--run", source], [WHILEC, "--interpret", source], ["lua5.4", write("p.lua", to_lua(source))]]
        wasm, native, lua = side_by_side(sides, 3, input_for(source), same_answer=source.stem not in DIVIDES_NEGATIVES)
        ratios.append((wasm / lua, native / lua))
        row(f"{source.stem}: WebAssembly, native / Lua", f"{wasm / lua:.2f}x  {native / lua:.2f}x", f"Lua takes {lua:.1f} s")
    mean_row("geometric mean", ratios)


def shapes():
    for name, flags, program in SHAPES:
        commands = [[WHILEC, "-w", *flags, write(f"{n}.while", program(n))] for n in (2000, 20_000)]
        small, large = side_by_side(commands, 3)
        row(f"{flags[0]}: {name}", f"{large / small:.1f}x", f"{small:.3f} s to {large:.3f} s")


def big_numbers():
    for name, given in (("fibonacci", 1_000_000), ("factorial", 100_000)):
        stem = ROOT / "tests" / "bench" / "big" / name
        seconds([WHILEC, "--int=big", stem.with_suffix(".while"), "-o", "ours"])
        seconds([CLANG, "-O2", stem.with_suffix(".c"), "-lgmp", "-o", "theirs"])
        ours, theirs = side_by_side([["./ours"], ["./theirs"]], 3, write("input", str(given)), same_answer=True)
        row(f"{name} of {given:,} / C with GMP", f"{ours / theirs:.2f}x", f"{ours:.3f} s / {theirs:.3f} s")
    ratios = []
    for source in SHORT_LOOPS:
        for mode in ("big", "checked"):
            seconds([WHILEC, f"--int={mode}", source, "-o", mode])
        big, checked = side_by_side([["./big"], ["./checked"]], 3, input_for(source), same_answer=True)
        row(f"{source.stem} / --int=checked", f"{big / checked:.2f}x", f"{big:.3f} s")
        ratios.append([big / checked])
    mean_row("geometric mean", ratios)


def lexer():
    seconds([LEXER_BENCH, "cached", write("corpus.while", corpus(50_000_000))])
    for line in Path("output").read_text().splitlines():
        row(*line.split("\t"))
    for size in (1_000_000, 4_000_000, 10_000_000):
        commands = [[LEXER_BENCH, engine, write("corpus.while", corpus(size))] for engine in ("textbook", "bitcoded")]
        times = side_by_side(commands, 3)
        for command, elapsed in zip(commands, times):
            detail = f"{times[0] / elapsed:.1f}x textbook; {peak_bytes(command) / size:.0f} bytes of memory a byte"
            row(f"{command[1]}, {size // 10**6} MB", f"{size / 1e6 / elapsed:.1f} MB/s", detail)


def time_keys(page, label, keys, pause, measures):
    """A key's time is the sum of those measures, which the page takes itself."""
    times = []
    for key in keys:
        page.type(key)
        time.sleep(pause)
        times.append(sum(page.evaluate(f"performance.getEntriesByName('{name}')[0].duration") for name in measures))
    row(label, f"{median(times):.0f} ms", f"the slowest took {max(times):.0f} ms")


def playground():
    if not (BUILD / "playground.html").exists() or not find_browser():
        return row("this needs Chromium, and scripts/playground --build", "")
    page = Browser()
    page.open(BUILD / "playground.html")
    page.wait_for("#tree", "Program")
    text = "".join((ROOT / "examples" / f"{name}.while").read_text().rstrip() + ";\n" for name in ("primes", "collatz", "mandelbrot"))
    text *= -(-200 // text.count("\n"))
    for name, panes in (("as it opens", ()), ("with three more panes", ("tokens", "ranges", "lexer"))):
        for pane in panes:
            page.point_at(f"#show-{pane}", "", click=True)
        page.evaluate(f"drafts.open(drafts.workWith('program', 'p', {{source: {json.dumps(text)}}})); editor.goTo({len(text)})")
        time_keys(page, f"a keystroke in {text.count(chr(10))} lines, {name}", "total := size * 2 + 1; write total", 0.2, ["analyse"])
    for pane in ("tokens", "ranges", "lexer", "unoptimised", "passes"):
        page.point_at(f"#show-{pane}", "", click=True)
    text = "".join((ROOT / "examples" / f"{name}.while").read_text().rstrip() + ";\n" for name in ("primes", "collatz", "sort"))
    page.evaluate(f"drafts.open(drafts.workWith('program', 'p', {{source: {json.dumps(text + 'write 1')}}})); editor.goTo({len(text) + 7})")
    page.wait_until("performance.getEntriesByName('llvm').length > 0")
    time_keys(page, f"a keystroke to the IR and the passes, {text.count(chr(10))} lines", "23456789012345", 0.4, ["analyse", "llvm"])
    row("playground.html", f"{(BUILD / 'playground.html').stat().st_size / 1e6:.2f} MB")
    page.close()


def rexp():
    def subjects(unit, end=""):
        return [write(f"subject{n}", unit * (n // len(unit)) + end) for n in (10**6, 10**7)]

    def linear(name, words, files, status=0):
        small, large = side_by_side([[REXP, *words, file] for file in files], 3, status=status)
        row(name, f"{small:.2f} s", f"on 1 million characters; 10 million take {large / small:.1f}x")

    linear("match (a*)*b", ["match", "(a*)*b", "--file"], subjects("a", "b"))
    for pattern in ("(a|aa)*", "(a*a*)*"):
        linear(f"match {pattern}", ["match", pattern, "--file"], subjects("a"))
    linear("search (a|aa)*b, no match", ["search", "(a|aa)*b", "--file"], subjects("a"), status=1)
    linear("lex abc and (abc)*d", ["lex", write("rules", "short = abc\nlong = (abc)*d\n")], subjects("abc"))
    for command, length in (("match", 5000), ("match", 10_000), ("search", 5000), ("search", 10_000)):
        words = [REXP, command, "(a?){5000}a{5000}", "a" * length]
        row(
            f"{command} (a?){{5000}}a{{5000}} on {length:,}",
            f"{side_by_side([words], 3)[0]:.2f} s",
            f"{peak_bytes(words) / 1e6:.0f} MB",
        )


SECTIONS = {"compile": compile_time, "front": front_end, "scaling": scaling, "shapes": shapes, "interpreter": interpreter, "run": run_time, "arrays": lambda: folder_against_c("arrays"), "everyday": lambda: folder_against_c("everyday"), "counting": lambda: folder_against_c("counting"), "late": in_long_programs, "others": against_other_builds, "long": long_loops, "big": big_numbers, "lexer": lexer, "rexp": rexp, "page": playground}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(SECTIONS):
        sys.exit(f"usage: scripts/bench [{' | '.join(SECTIONS)}]...")
    (BUILD / "bench").mkdir(exist_ok=True)
    os.chdir(BUILD / "bench")
    for section in sys.argv[1:] or SECTIONS:
        print(section)
        SECTIONS[section]()
