"""Checks every `expect` line of the linear max-T examples without `fre`, and that every optimum is unique.

    python3 tests/DombiFre.Cli.Tests/Examples/check_examples.py [MODEL...]

It needs Python 3.10, mpmath and, for models with over 12 variables, cbc. Under a `tolerance` line it solves the whole band
b ± t, so such a model's `within` must allow for the band's width.
"""

import re
import sys
from pathlib import Path

sys.dont_write_bytecode = True

from definitions import ONE, ZERO, System
from mpmath import mpf, nstr
from values import Matrix, filled, random, read_table, rounded, to_python


def statements(path):
    text = re.sub(r"#.*", "", path.read_text(encoding="utf-8"))
    return [each.strip() for each in re.findall(r"(?:\[[^\]]*\]|[^\n;\[])+", text) if each.strip()]


def entries(value):
    return list(value) if isinstance(value, Matrix) else [value]


class Model:
    def __init__(self, folder):
        self.folder, self.constraints, self.dropped, self.labels = folder, {}, set(), []
        self.tnorm, self.objective, self.slack, self.answers = None, None, "0", {}
        self.names = {"Matrix": Matrix, "mpf": mpf, "ones": filled(lambda: ONE), "zeros": filled(lambda: ZERO),
                      "random": random, "round": rounded, "load": self.load}

    def load(self, name, sheet=None):
        header, *rows = read_table(self.folder / name, sheet)
        self.labels = self.labels or header[1:]
        return Matrix(map(mpf, row[1:]) for row in rows)

    def plain(self, text):
        return to_python(re.sub(r'\bx\["(.*?)"\]', lambda match: f"x[{self.labels.index(match[1]) + 1}]", text))

    def value(self, text, **more):
        Matrix.tnorm = self.tnorm_of(self.tnorm) if " o " in text else None
        return eval(self.plain(text), {**self.names, **more})

    def tnorm_of(self, text):
        name, _, parameter = text.removesuffix(")").partition("(")
        return (name, self.value(parameter)) if parameter else (name,)

    def system(self):
        rows, bounds = [], []
        for name, (left, relation, right, tnorm) in self.constraints.items():
            b = self.value(right)
            if " o " in left:
                matrix = self.value(left[4:]).T if left.startswith("x o ") else self.value(left[:-4])
                rows += [(self.tnorm_of(tnorm or self.tnorm), row, relation, target)
                         for i, (row, target) in enumerate(zip(matrix.rows, b, strict=True))
                         if not {name, f"{name}[{i + 1}]"} & self.dropped]
            elif name not in self.dropped:
                numbers = Matrix([range(len(rows[0][1]))])
                bounds += [(j, relation, b) for j in (numbers if left == "x" else [self.value(left, x=numbers)])]
        return System(rows, bounds, self.value(self.slack))

    def solve(self):
        system = self.system()
        if not system.feasible:
            return {"feasible": False}
        x = system.greatest
        answers = {"feasible": True, "greatest": Matrix([x]), "count_minimal": system.count_minimal}
        if self.objective:
            sense, text = self.objective
            units = [Matrix([[ONE if i == j else ZERO for i in range(len(x))]]) for j in range(-1, len(x))]
            constant, *values = [self.value(text, x=unit) for unit in units]
            x = system.cheapest([(value - constant) * (-1 if sense == "maximize" else 1) for value in values])
            answers["objective"] = self.value(text, x=Matrix([x]))
        return {**answers, "x": Matrix([x])}

    def refresh(self):
        if self.constraints and not self.answers:
            self.answers = self.solve()

    def actual(self, subject):
        self.refresh()
        if subject.endswith("feasible"):
            return self.answers["feasible"] == (subject == "feasible")
        return self.answers["count_minimal"]() if subject == "solutions" else self.value(subject, **self.answers)

    def expect(self, text):
        """What was found, if it is not what the line expects."""
        if text.endswith("feasible"):
            return None if self.actual(text) else "the opposite"
        subject, relation, expected, within = re.fullmatch(r"(.+?) ([<>]?=) (.+?)(?: within (.+))?", text, re.S).groups()
        actual, expected = entries(self.actual(subject)), entries(self.value(expected))
        excess = [found - wanted for found, wanted in zip(actual, expected, strict=True)]
        misses = [max(0 if relation == ">=" else each, 0 if relation == "<=" else -each) for each in excess]
        return None if max(misses) <= self.value(within or "1e-6") else " ".join(nstr(mpf(each), 10) for each in actual)

    def sweep(self, text):
        """Solves each point, only to see that its optimum is unique."""
        target, over, *steps = re.fullmatch(r"(\S+) (?:over (.+)|from (\S+) to (\S+) step (\S+))", text).groups()
        first, last, step = (self.value(each or "1") for each in steps)
        points = self.value(over) if over else [first + k * step for k in range(round(float((last - first) / step)) + 1)]
        for point in [*points, self.value(target)]:
            self.names["_point"] = point
            self.run(f"{target} = _point")
            self.solve()

    def run(self, statement):
        """Carries out any statement but `expect`."""
        word, _, rest = statement.partition(" ")
        if word in ("solve", "solutions", "explain", "show"):
            self.refresh()
            return
        self.answers = {}
        if word == "sweep":
            self.sweep(rest)
        elif word == "tnorm":
            self.tnorm = rest
        elif word == "tolerance":
            self.slack = rest
        elif word in ("minimize", "maximize"):
            self.objective = word, rest
        elif word == "subject":
            name, *parts = re.fullmatch(r"to (?:(\w+): )?(.+?) ([<>]?=) (.+?)(?: using (.+))?", rest, re.S).groups()
            self.constraints[name or f"s{len(self.constraints) + 1}"] = parts
        elif word in ("drop", "restore"):
            self.dropped ^= {rest}
        elif rest == "= objective":
            self.names[word] = self.solve()["objective"]
        elif word == "label":
            self.labels = re.findall(r'"(.*?)"', rest) if rest.startswith("x ") else self.labels
        else:
            Matrix.tnorm = self.tnorm_of(self.tnorm) if " o " in statement else None
            exec(self.plain(statement), self.names)


def check(path):
    model, checked, wrong = Model(path.parent), 0, 0
    for statement in statements(path):
        if not statement.startswith("expect "):
            model.run(statement)
            continue
        checked += 1
        if found := model.expect(statement.removeprefix("expect ")):
            wrong += 1
            print(f"{path}: `{statement}`, but found {found}")
    print(f"{path}: {checked - wrong} of {checked} confirmed", flush=True)
    return checked > 0 and wrong == 0


def is_readable(path):
    """Whether a model keeps to the part of the language that is read here."""
    wider = r"for |composition |ranges|subject to .*(within|1 - x)"
    folders = "objectives", "compositions", "constraints"
    return path.parent.name not in folders and not any(re.match(wider, each) for each in statements(path))


if __name__ == "__main__":
    examples = Path(__file__).resolve().parents[3] / "examples"
    paths = [Path(name) for name in sys.argv[1:]] or sorted(filter(is_readable, examples.rglob("*.fre")))
    sys.exit(0 if all([check(path) for path in paths]) else 1)
