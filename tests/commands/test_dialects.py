"""Whole programs, written as students of other languages would: their fixes must give the same program back."""

import json
import re
import unittest

from support import ROOT, WHILEC, FolderTest, run, sampled

PRECEDENCE = {"||": 1, "&&": 2, **dict.fromkeys(("==", "!=", "<", "<=", ">", ">="), 4), "+": 5, "-": 5}


def indented(lines):
    return ["    " + line for line in lines]


class While:
    """Also the form in which two programs are compared."""

    words = {}
    end = ";"
    forms = {
        "If": "if {} then", "ElseIf": "else if {} then", "Else": "else", "While": "while {} do",
        "For": "for {} := {} upto {} do", "New": "new({}[{}])", "Read": "read {}", "Write": "write {}",
        "Skip": "skip", "Break": "break",
    }

    def expression(self, node, outer=0):
        kind, text, children = node["kind"], node.get("text"), node["children"]
        word = "last" if text == "end" else self.words.get(text, text)  # no Pascal variable is `end`
        if kind == "Element":
            return f"{text}[{self.expression(children[0])}]"
        if kind in ("Not", "Negate"):
            return word + self.expression(children[0], 9)
        if not children:
            return word
        operators = [child["role"] for child in children[1:]] if kind == "Chain" else [text]
        level = PRECEDENCE.get(operators[0], 6)
        result = self.expression(children[0], level)
        for operator, child in zip(operators, children[1:]):
            result += f" {self.words.get(operator, operator)} {self.expression(child, level + 1)}"
        return f"({result})" if level < outer else result

    def simple(self, node):
        kind, parts = node["kind"], [self.expression(child) for child in node["children"]]
        if kind == "Assign":
            return f"{parts[0]} {self.words.get(node['text'], node['text'])} {parts[1]}"
        if kind in ("WriteString", "WriteChar"):
            return self.forms["Write"].format(node["text"]) if not parts else f"write char({parts[0]})"
        return self.forms[kind].format(*parts)

    def lines(self, node):
        kind, children = node["kind"], node["children"]
        if kind in ("Program", "Block"):
            return [line for child in children for line in self.lines(child)]
        if kind in ("While", "For"):
            header = self.forms[kind].format(*map(self.expression, children[:-1]))
            return self.compound(kind, [(header, self.lines(children[-1]))])
        if kind != "If":
            return [self.simple(node) + self.end]
        while children[-1]["role"] == "else" and [each["kind"] for each in self.flat(children[-1])] == ["If"]:
            children = children[:-1] + self.flat(children[-1])[0]["children"]
        arms = [
            (self.forms["ElseIf" if i else "If"].format(self.expression(children[i])), self.lines(children[i + 1]))
            for i in range(0, len(children) - 1, 2)
        ]
        if len(children) % 2:
            arms.append((self.forms["Else"], self.lines(children[-1])))
        return self.compound(kind, arms)

    def flat(self, node):
        return [leaf for child in node["children"] for leaf in self.flat(child)] if node["kind"] == "Block" else [node]

    def compound(self, kind, arms):
        lines = []
        for header, body in arms:
            lines += [("} " if lines else "") + header + " {", *indented(body)]
        return lines + ["}"]


class Python(While):
    words = {":=": "=", "&&": "and", "||": "or", "!": "not "}
    end = ""
    forms = {
        **While.forms, "If": "if {}:", "ElseIf": "elif {}:", "Else": "else:", "While": "while {}:",
        "For": "for {} in range({}, {} + 1):", "New": "{} = [0] * ({})", "Read": "{} = int(input())",
        "Write": "print({})", "Skip": "pass",
    }

    def compound(self, kind, arms):
        return [line for header, body in arms for line in (header, *indented(body))]


class Java(While):
    words = {":=": "="}
    forms = {
        **While.forms, "If": "if ({})", "ElseIf": "else if ({})", "While": "while ({})",
        "For": "for (int {0} = {1}; {0} <= {2}; {0}++)", "New": "int[] {} = new int[{}]",
        "Read": "{} = in.nextInt()", "Write": "System.out.println({})",
    }


class Scala(Java):
    end = ""
    forms = {
        **Java.forms, "For": "for ({} <- {} to {})", "New": "val {} = new Array[Int]({})",
        "Read": "{} = readInt()", "Write": "println({})",
    }


class Pascal(While):
    words = {"==": "=", "!=": "<>", "&&": "and", "||": "or", "!": "not ", "%": "mod", "/": "div"}
    forms = {**While.forms, "For": "for {} := {} to {} do", "Read": "readln({})", "Write": "writeln({})"}

    def compound(self, kind, arms):
        return [line for header, body in arms for line in (header, "begin", *indented(body), "end")][:-1] + ["end;"]


class ClosingWords(While):
    def compound(self, kind, arms):
        return Python.compound(self, kind, arms) + ["fi;" if kind == "If" else "od;"]


class Cpp(Java):
    forms = {**Java.forms, "New": "long {}[{}]", "Read": "cin >> {}", "Write": "cout << ({})"}

    def simple(self, node):
        return re.sub(r" ([+-])= 1$", r"\1\1", super().simple(node))

    def compound(self, kind, arms):
        return [
            line
            for header, body in arms
            for line in ((header, *indented(body)) if len(body) == 1 else (header, "{", *indented(body), "}"))
        ]


class Capitals(While):
    forms = {kind: form.upper() for kind, form in While.forms.items()}

    def compound(self, kind, arms):
        return Python.compound(self, kind, arms) + ["END;"]


class Parentheses(While):
    def compound(self, kind, arms):
        return [line for header, body in arms for line in (header + " (", *indented(body), ")")][:-1] + [");"]


class NoSemicolons(While):
    end = ""


DIALECTS = (Python, Java, Scala, Pascal, Cpp, ClosingWords, Capitals, Parentheses, NoSemicolons)


class Dialects(FolderTest):
    def tree(self, text):
        return json.loads(self.output(WHILEC, "-w", "--emit=ast", "--format=json", "-", stdin=text))

    def test_fixes_give_the_program_back(self):
        for path in sampled(sorted([*ROOT.glob("examples/*.while"), *ROOT.glob("tests/bench/programs/*.while")])):
            tree = self.tree(path.read_text(encoding="utf-8"))
            for dialect in DIALECTS:
                with self.subTest(program=path.name, dialect=dialect.__name__):
                    fixed = run(WHILEC, "--emit=fixed", "-", stdin="\n".join(dialect().lines(tree)) + "\n")
                    self.assertEqual(fixed.status, 0, fixed.err)
                    self.assertEqual(While().lines(self.tree(fixed.out)), While().lines(tree))


if __name__ == "__main__":
    unittest.main()
