"""The outputs that are there to learn from: --no-runtime and --format=course."""

import os
import unittest

from support import FIB, GMP, ROOT, WHILEC, FolderTest, run

CLANG = os.environ.get("WHILEC_CLANG", "clang-19")


class NoRuntime(FolderTest):
    def test_fibonacci_is_short_and_has_its_source(self):
        ir = self.output(WHILEC, "-O0", "--emit=llvm", "--no-runtime", FIB)
        self.assertLess(ir.count("\n"), 110)
        self.assertIn("  ; 7: next := a + b\n  %a.value = load i64, ptr %a\n", ir)
        self.assertNotRegex(ir, "attributes|align|![a-z0-9]|target")
        assembly = self.output(WHILEC, "--emit=asm", "--no-runtime", FIB)
        self.assertRegex(assembly, r"\t(#|##|//|;) 7: next := a \+ b\n")
        self.assertNotRegex(assembly, r"\.(cfi|loc|file|size)")

    def test_it_links_with_the_run_time_support(self):
        includes = [f"-I{ROOT}", "-idirafter", os.environ["WHILEC_GMP_INCLUDE"]]
        self.output(CLANG, "-O1", "-c", *includes, ROOT / "codegen" / "runtime" / "big.c", "-o", "runtime.o")
        awkward = 'read n;\nnew(a[n]); // "\nfor i := 0 upto n - 1 do a[i] := 3 * i + 1;\n'
        awkward += 'write " #0, !x, align 1\\n";\n'
        long = "for k := 1 upto 2 do if n == 1 then n += 2 else if n == 2 then n += 5 else n := n / 2 + a[1];\n" * 150
        for text, flags in ((awkward, ["-O0"]), (awkward, ["--int=big"]), (awkward + long, ["-O2", "-g"])):
            self.write("p.while", text + "write n + a[2]")
            for stage, name in (("llvm", "p.ll"), ("asm", "p.s")):
                self.output(WHILEC, *flags, f"--emit={stage}", "--no-runtime", "p.while", "-o", name)
                self.output(CLANG, "-w", name, "runtime.o", GMP, "-o", "p")
                self.assertEqual(run("./p", stdin="9"), run(WHILEC, "--run", "p.while", stdin="9"))

    def test_the_whole_output_names_the_flag(self):
        for stage in ("llvm", "asm"):
            self.assertIn("--no-runtime", self.output(WHILEC, f"--emit={stage}", FIB).split("\n")[0])
        self.assert_one_line(run(WHILEC, "--no-runtime", FIB), 2, "--emit=llvm")


class CourseFormat(FolderTest):
    def dump(self, stage, text):
        return self.output(WHILEC, f"--emit={stage}", "--format=course", "-", stdin=text).removesuffix("\n")

    def test_tokens(self):
        self.assertEqual(
            self.dump("tokens", 'if x < 3 { "a" ; [ // c'),
            'List(T_KEYWORD(if), T_ID(x), T_OP(<), T_NUM(3), T_PAREN({), T_STRING("a"), T_SEMI, T_PAREN([))',
        )

    def test_trees(self):
        for text, tree in {
            "": "",
            'skip; read x; write(x); write "a"': 'Skip, Read(x), WriteVar(x), WriteString("a")',
            "x := 10 - 3 - -2 * y": "Assign(x,Aop(-,Aop(-,Num(10),Num(3)),Aop(*,Num(-2),Var(y))))",
            "while a < 1 && true do { skip; break }": "While(Lop(&&,Bop(<,Var(a),Num(1)),True),List(Skip, Break))",
            "if true then skip else if false then {}": "If(True,List(Skip),List(If(False,List(),List())))",
            "new(a[2]); a[0] += -a[1]": "ArrayDef(a,Num(2)), UpdateA(+,a,Num(0),Neg(Ref(a,Num(1))))",
            "for i := 1 upto 2 do { { write 1 } }": "For(i,Num(1),Num(2),List(Block(List(Write(Num(1))))))",
        }.items():
            self.assertEqual(self.dump("ast", text), f"List({tree})")
        self.assertEqual(self.dump("ast", "write 1" + " + 1" * 100_000).count("Aop"), 100_000)


if __name__ == "__main__":
    unittest.main()
