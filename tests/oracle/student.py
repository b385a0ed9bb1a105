"""A lexer, parser and interpreter such as a student writes, with mistakes that can be switched on."""

import operator
import re

KEYWORDS = "while do if then else true false read write skip".split()


def tokens_of(text, mistake):
    keyword = "|".join(KEYWORDS)
    rules = [("T_KEYWORD", keyword), ("T_ID", "[a-zA-Z]+" if mistake == "letters only" else r"[a-zA-Z]\w*"),
             ("T_OP", r":=|==|!=|&&|\|\||[-+*/%<>=]" if mistake == "short operators"
              else r"[:=!<>+]=|&&|\|\||[-+*/%<>]"),
             ("T_NUM", r"\d" if mistake == "one digit" else r"\d+"), ("T_SEMI", ";"), ("T_PAREN", "[(){}]"),
             ("T_STRING", '".*"' if mistake == "greedy strings" else '"[^"]*"'), ("", r"\s+|//.*|_")]
    if mistake == "names first":
        rules[:2] = rules[1::-1]
    tokens = []
    while text:
        found = [(kind, match.group()) for kind, rule in rules if (match := re.match(rule, text))]
        kind, word = found[0] if mistake == "first match" and text[:2] != "//" else max(found, key=lambda f: len(f[1]))
        tokens += [(kind, word)] * bool(kind)
        text = text[len(word):]
    return tokens


class Parser:
    def __init__(self, tokens, mistake):
        self.tokens, self.mistake = tokens + [("", "")], mistake
        self.levels = [["||"], ["&&"], "== != < <= > >=".split(), ["+", "-"], ["*", "/", "%"]]
        if mistake == "sums first":
            self.levels[3:] = self.levels[:2:-1]
        if mistake == "loose remainder":
            self.levels[3:] = [["+", "-", "%"], ["*", "/"]]
        if mistake == "or first":
            self.levels[:2] = self.levels[1::-1]

    def take(self):
        return self.tokens.pop(0)[1]

    def accept(self, *words):
        return self.tokens[0][1] in words and self.take()

    def expression(self, level=0):
        if level == len(self.levels):
            kind, word = self.tokens.pop(0)
            if word == "(":
                return (self.expression(), self.take())[0]
            return (word.title(),) if kind == "T_KEYWORD" else ("Num" if kind == "T_NUM" else "Var", word)
        left = self.expression(level + 1)
        while op := self.accept(*self.levels[level]):
            right = self.expression(level if self.mistake == "groups right" else level + 1)
            left = ("Lop" if op in "&&||" else "Aop" if op in "+-*/%" else "Bop", op, left, right)
        return left

    def statements(self):
        first = self.statement()
        return [first] + (self.statements() if self.accept(";") else [])

    def block(self):
        if self.accept("{"):
            inside = (self.statements(), self.take())[0]
            return inside[::-1] if self.mistake == "reversed blocks" else inside
        return self.statements() if self.mistake == "greedy bodies" and self.last == "do" else [self.statement()]

    def after(self):
        self.last = self.take()
        return self.block()

    def statement(self):
        word = self.take()
        if word == "if":
            return ("If", self.expression(), self.after(), self.after())
        if word == "while":
            return ("While", self.expression(), self.after())
        if word == "write":
            return ("WriteString" if self.tokens[0][0] == "T_STRING" else "WriteId", self.take())
        if word == "skip":
            return ("Skip",)
        if not self.accept(":="):
            raise ValueError(word)
        return ("Assign", word, self.expression())


def value_of(term, variables, mistake):
    kind, *parts = term
    if kind in ("True", "False", "Num", "Var"):
        return kind == "True" if not parts else int(parts[0]) if kind == "Num" else variables[parts[0]]
    op, a = parts[0], value_of(parts[1], variables, mistake)
    if kind == "Lop":
        return a if a == (op == "||") else value_of(parts[2], variables, mistake)
    b = value_of(parts[2], variables, mistake)
    if op in "/%":
        quotient = a // b if mistake == "rounds down" else int(a / b)
        return quotient if op == "/" else a - quotient * b
    name = {"+": "add", "-": "sub", "*": "mul", "==": "eq", "!=": "ne", "<": "le" if mistake == "lax less" else "lt",
            "<=": "le", ">": "gt", ">=": "ge"}[op]
    result = getattr(operator, name)(a, b)
    return result if kind == "Bop" or mistake == "long integers" else (result + 2 ** 31) % 2 ** 32 - 2 ** 31


def execute(block, variables, mistake):
    for kind, *parts in block:
        if kind == "Assign":
            variables[parts[0]] = value_of(parts[1], variables, mistake)
        if kind == "If":
            execute(parts[1] if value_of(parts[0], variables, mistake) else parts[2], variables, mistake)
        if kind == "While" and mistake == "tests last":
            execute(parts[1], variables, mistake)
        while kind == "While" and value_of(parts[0], variables, mistake):
            execute(parts[1], variables, mistake)
            if mistake == "loops once":
                break
    return variables


def shown(term):
    if isinstance(term, list):
        return f"List({', '.join(map(shown, term))})"
    if isinstance(term, str):
        return term
    return f"{term[0]}({','.join(map(shown, term[1:]))})" if term[1:] and term[0] != "T_SEMI" else term[0]


def printed(text, mistake=None):
    """As far as it gets."""
    lines = []
    try:
        tokens = tokens_of(text, mistake)
        lines += ["Lex p.while: ", ",".join(map(shown, tokens))]
        tree = Parser(tokens, mistake).statements()
        lines += ["Parse p.while: ", shown(tree)]
        variables = execute(tree, {}, mistake)
        entries = [f"{name} -> {variables[name]}" for name in sorted(variables)[::-1]]
        lines += ["Eval p.while: ", f"HashMap({', '.join(entries)})"]
    except (IndexError, KeyError, ValueError, ZeroDivisionError) as error:
        lines.append(f"java.lang.Exception: {error!r}")
    return "\n".join(lines) + "\n"
