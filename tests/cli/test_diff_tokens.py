"""No edit of one token passes as `same`, unless the manual lists it as free."""
import collections
import random
import re
import unittest

from harness import CommandTest

TOKEN = re.compile(r"""// @lightcheck|@'[^']*'|"[^"]*"|\w+|\n|\S""")


class Writer:
    """A module and its library, with every construct that we read and nothing that is not reached."""

    def __init__(self, chance):
        self.chance, self.count = chance, 0
        self.declarations = {"Main": [], "Lib": []}

    def fresh(self, stem):
        self.count += 1
        return f"{stem}{self.count}"

    def declared(self, module, keyword):
        alias = self.fresh("T")
        self.declarations[module].append(f'{keyword} <java> "{alias}.class" from "rt.jar" as {alias};\n')
        return alias

    def signature(self, module, depth):
        label = self.fresh("m")

        def delegation():
            name = self.fresh("G")
            self.declarations[module].append(f"aux global protocol {name}(role X, role Y) {{ {self.block(module, 'XY', depth - 1)} }}\n")
            return f"{label}({name}@X)"
        return self.chance.choice([
            lambda: f"{label}()", lambda: self.declared(module, "sig"), lambda: f"{label}({self.declared(module, 'data')}, int)",
            lambda: f"{label}(x: int{{x > 1}}, y: List<{self.declared(module, 'type')}>)", *[delegation] * (depth > 0)])()

    def message(self, module, sender, receiver, depth):
        ending = self.chance.choice([";", ";", " within [0;5] using c and resetting (c);", " @'a // b';", ";  @late\n"])
        return f"{self.signature(module, depth)} {self.chance.choice(['from', 'from', 'connect'])} {sender} to {receiver}{ending}\n"

    def choice(self, module, roles, depth, ending=""):
        chooser, *others = self.chance.sample(roles, len(roles))
        first, second = (self.message(module, chooser, self.chance.choice(others), 0) + self.block(module, roles, depth - 1)
                         for _ in range(2))
        return f"choice at {chooser} {{ {first} {ending} }} or {{ {second} }}\n"

    def invocation(self, module, roles, depth):
        name, owner = self.fresh("Aux"), self.chance.choice([module, "Lib"])
        body = f"S from P to Q; e(E) from Q to P;\n{self.block(owner, 'PQ', depth - 1)}"
        self.declarations[owner].append(f"aux global protocol {name}<sig S, type E>(role P, role Q) {{ {body} }}\n")
        arguments = f"<{self.signature(module, 0)}, {self.declared(module, 'data')}>({', '.join(self.chance.sample(roles, 2))})"
        return f"do {'Lib.' * (owner != module)}{name}{arguments};\n"

    def block(self, module, roles, depth):
        sender, receiver = self.chance.sample(roles, 2)
        loop = self.fresh("L")
        middle = self.chance.choice([
            lambda: f"disconnect {sender} and {receiver};\n", lambda: self.choice(module, roles, depth),
            lambda: f"rec {loop} [n<{sender}>: int = 0] {{ {self.choice(module, roles, depth, f'continue {loop} [n + 1];')} }}\n",
            lambda: self.invocation(module, roles, depth)])() if depth > 0 else ""
        return middle + self.message(module, sender, receiver, depth)

    def modules(self):
        body = "hello() from A to B, C;\n" + self.block("Main", "ABC", 2)
        body += self.chance.choice(["A calls Next(A, B);", "run protocol Next(role A, role B) at A;", "// @lightcheck call Next\n"])
        self.declarations["Main"] += [
            f"aux global protocol Next(role A, role B) {{ go(int) from A to B; {self.block('Main', 'AB', 1)} }}\n",
            f"explicit timed global protocol Top(reliable role A, role B, role C) {{ {body} }}\n",
            "local protocol Own at A(role A) { hello() to B; }\n"]
        return {name: TOKEN.findall(f"module {name}; {'import Lib;' * (name == 'Main')}\n" + "".join(declarations))
                for name, declarations in self.declarations.items()}


def mutated(tokens, chance):
    at = chance.choice([k for k, token in enumerate(tokens) if token != "\n"])
    near = tokens[max(0, at - 6):at + 6]
    other = chance.choice([token for token in chance.choice([tokens, near, ["other", "7"]]) if token not in ("\n", tokens[at])])
    return tokens[:at] + chance.choice([[other], [other], [], [other, tokens[at]]]) + tokens[at + 1:]


DECLARATION = r"(?<![<,] )\b(?:data|type|sig) [^;{}]*; "
FREE = [
    (DECLARATION, ""), (r"\b(module|import) \w+ ; ", ""), ("run protocol", "run"),
    (r"\b((explicit|timed|global|aux|protocol) )+\w+", "heading"),
    (r"([<,]) (sig|type|data) ", r"\1 "), (r"([(,]) \w+ : ", r"\1 "), (r"([(,] \w+(?: @ \w+)?) \w+ (?=[,)])", r"\1 "),
    (r"\( unit \)", "( )")]


def essence(tokens, others):
    """The text without what is free, and the meaning of each alias that both versions declare."""
    text, other = (" ".join(token for token in each if token != "\n") + " " for each in (tokens, others))
    meanings, known = ({(keyword == "sig", alias): meaning for keyword, meaning, alias in
                        re.findall(r"\b(data|type|sig) (<[^;]*?)(?: from \S+)? as (\w+) ;", each)} for each in (text, other))
    text = text.replace("role ", "")
    for pattern, replacement in FREE:
        text = re.sub(pattern, replacement, text)
    return text, {alias: meaning for alias, meaning in meanings.items() if alias in known}


class Tokens(CommandTest):
    def test_an_edit_of_one_token_is_unreadable_or_a_change_or_free(self):
        cases = {}
        for seed in range(3000):
            chance = random.Random(seed)
            old = Writer(chance).modules()
            name = chance.choices(list(old), [len(tokens) - 4 for tokens in old.values()])[0]
            new = {**old, name: mutated(old[name], chance)}
            cases[f"{seed:04}"] = old[name], new[name]
            for side, modules in (("old", old), ("new", new)):
                for module, tokens in modules.items():
                    self.write(f"{side}/{seed:04}/{module}.scr", " ".join(tokens))
        outcomes = collections.defaultdict(set)
        for found in self.run_json(1, "diff", "old", "new")["protocols"]:
            self.assertNotIn("old/", found.get("error", "").split(":")[0])
            outcomes[found["file"][:4]] |= {found["change"], *(detail["kind"] for detail in found.get("details", []))}
        for seed, (old, new) in cases.items():
            if outcomes[seed] == {"same"}:
                with self.subTest(seed=seed):
                    self.assertEqual(essence(old, new), essence(new, old))
        counts = collections.Counter(outcome for each in outcomes.values() for outcome in each)
        for outcome in ("same", "refinement", "annotation", "timing", "disconnect", "local-protocol", "delegation"):
            self.assertGreater(counts[outcome], 5, outcome)


if __name__ == "__main__":
    unittest.main()
