"""Random Scribble modules, laid out as people do, with comments, tails, loops and auxiliary protocols."""
import random

ROLES = ("A", "B", "C", "D")


class Author:
    """Most choices are told to every role, so that many of the protocols are projectable."""

    def __init__(self, seed, forks=False, details=False):
        self.random = random.Random(seed)
        self.forks = forks
        self.details = details
        self.words = {}
        self.indent = self.random.choice(["  ", "    ", "\t"])
        self.is_dense = self.chance(0.2)
        self.comments = []
        self.auxiliaries = []
        self.count = 0

    def chance(self, share):
        return self.random.random() < share

    def number(self):
        self.count += 1
        return self.count

    def comment(self, forms=("// n{} é", "/* n{} */", "/* n{}\n  more */")):
        self.comments.append(self.random.choice(forms).format(self.number()))
        return self.comments[-1]

    def message(self, sender, receiver, signals=0.4):
        inside = self.comment(["/* n{} */"]) + " " if self.chance(0.05) else ""
        label, payload, verb, ending = f"m{self.number()}", "" if self.chance(signals) else "Int", "from", ";"
        if self.details:
            payload = payload and self.random.choice(["Int", f"x: Int{{x > {self.count}}}", "Lent@X"])
            verb = "connect" if payload and self.chance(0.1) else "from"
            ending = self.random.choice([";", f" within [0;{self.count}] using t and resetting ();", f" @'n{self.count}';"])
        self.words[label] = f"{label}({payload}) {inside}{verb} ", ending
        text = f"{self.words[label][0]}{sender} to {receiver}{ending}"
        if self.chance(0.15):
            text += "  " + self.comment()
        return [self.comment(), text] if self.chance(0.1) else [text]

    def block(self, heading, lines):
        return [heading + " {", *(self.indent + line for line in lines), "}"]

    def choice(self, roles, depth, loop):
        chooser, first = self.random.sample(roles, 2)
        lines = []
        for branch in range(self.random.choice([2, 2, 3])):
            others = [role for role in roles if role not in (chooser, first)]
            told = self.random.sample([first, *others], len(roles) - 1) if self.forks else [first, *others]
            body = []
            for role in told:
                if role == told[0] or self.chance(0.95):
                    body += self.message(chooser, role, 0.8 if branch else 0.2)
            goes_round = loop and branch == 0
            if self.chance(0.3 if branch else 0.9):
                body += self.statements(roles if self.chance(0.6) else [chooser, first], depth - 1)
            body += [f"continue {loop};"] if goes_round else []
            lines += self.block("or" if branch else f"choice at {chooser}", body)
        return lines

    def invocation(self, roles, depth):
        fitting = [each for each in self.auxiliaries if each[1] == len(roles)]
        if not fitting or self.chance(0.6):
            formals = list(roles) if self.chance(0.5) else ["P", "Q", "R", "S"][:len(roles)]
            name = f"Aux{self.number()}"
            fitting = [(name, len(roles), self.protocol("aux global", name, formals, depth - 1))]
            self.auxiliaries += fitting
        return [f"do {self.random.choice(fitting)[0]}({', '.join(roles)});"]

    def statements(self, roles, depth):
        lines = []
        for _ in range(self.random.choice([1, 1, 2])):
            kind = self.random.random() if depth > 0 else 1
            if kind < 0.4:
                lines += self.choice(roles, depth, None)
            elif kind < 0.5:
                loop = f"X{self.number()}"
                lines += self.block(f"rec {loop}", self.choice(roles, depth, loop))
            elif kind < 0.65:
                lines += self.invocation(roles, depth)
            elif len(roles) > 2 and self.chance(0.15):
                lines += self.message(roles[0], ", ".join(roles[1:]))
            else:
                lines += self.message(*self.random.sample(roles, 2))
        return lines

    def protocol(self, modifiers, name, roles, depth):
        lines = self.statements(roles, depth)
        for role in roles[1:]:
            if not any(f"to {role}" in line for line in lines):
                lines = self.message(roles[0], role, 0) + lines
        lines = self.block(f"{modifiers} protocol {name}({', '.join('role ' + role for role in roles)})", lines)
        if self.is_dense:
            return "".join(line.strip() + ("\n" if "//" in line else " ") for line in lines)
        return "\n".join(lines)

    def module(self, name):
        """The text, and that of each protocol in it that lightening the first must leave alone."""
        roles = list(ROLES[:self.random.choice([3, 3, 4])])
        main = self.protocol("global", "Main", roles, 3)
        if self.details:
            main = "timed " + main.replace("role B", "reliable role B", 1)
        shared = [each for each in self.auxiliaries if self.chance(0.2)][:1]
        body = [f"do {each[0]}({', '.join(ROLES[:each[1]])});" for each in shared] or self.message("A", "B")
        formals = ", ".join("role " + role for role in ROLES[:shared[0][1] if shared else 2])
        other = "\n".join(self.block(f"global protocol Other({formals})", body))
        parts = [self.comment(), f"module {name};", 'data <java> "java.lang.Integer" from "rt.jar" as Int;', main,
                 *(each[2] for each in self.auxiliaries), other]
        if self.details:
            parts.append("aux global protocol Lent(role X, role Y) { lent() from X to Y; }")
        return "\n\n".join(parts) + self.random.choice(["\n", ""]), [other, *(each[2] for each in shared)]
