"""`diff` compares all that a file says: types, connections, delegations, details and sessions."""
import unittest

from harness import FAULTS, CommandTest

CASES = FAULTS / "compare"
TYPES = 'data <java> "Long" from "rt.jar" as N; data <java> "Text" from "rt.jar" as T;'


def protocol(body, roles="role A, role B, role C, role D", before=""):
    return f"{before}\nglobal protocol P({roles}) {{\n{body}\n}}\n"


class Meaning(CommandTest):
    def case(self, status, name):
        """The report, the warnings and the JSON of the one protocol."""
        arguments = ("diff", CASES / name / "old", CASES / name / "new", "--fail-on", "break")
        return *self.run_command(status, *arguments), self.run_json(status, *arguments)["protocols"][0]

    def compare(self, status, old, new):
        files = self.write("old/P.scr", old), self.write("new/P.scr", new)
        return self.run_json(status, "diff", *files, "--fail-on", "break")["protocols"][0]

    def broken(self, old, new):
        return {role["role"]: role["kind"] for role in self.compare(1, old, new)["roles"] if role["change"] == "breaks"}

    def test_renaming_an_alias_or_a_callee_is_no_change(self):
        for name in ("alias-renamed", "callee-renamed"):
            self.assertEqual(self.case(0, name)[2]["change"], "same")

    def test_a_type_is_what_it_stands_for(self):
        self.assertIn('new: A->B:m(Id) [Id is <java> "java.lang.String"]', self.case(1, "type-retargeted")[0])

    def test_a_connect_is_no_plain_message(self):
        self.assertIn("old: A->B:hi(I) [a connect]", self.case(1, "connect-to-msg")[0])

    def test_a_delegation_is_as_good_as_the_protocol_behind_it(self):
        self.assertRegex(self.case(1, "delegation-changed")[0], r"for X in G: .* b\(\) from Y.*new/P.scr:3")

    def test_a_detail_that_differs_is_shown_with_both_texts_and_breaks(self):
        for name, kind, old, new in [
                ("refinement", "refinement", "{x > 0}", "{x < 0}"), ("refinement-deleted", "refinement", "{x > 0}", None),
                ("deadline", "timing", *(f"within [0;{end}] using a and resetting ()" for end in (9, 1))),
                ("disconnect", "disconnect", "disconnect A and B", None), ("reliable", "reliable", "reliable role A", None),
                ("payload-swapped", "payload-names", "pay(amount: int, account: int)", "pay(account: int, amount: int)")]:
            report, warnings, found = self.case(1, name)
            detail, = found["details"]
            self.assertEqual((detail["kind"], detail["old"]["text"], detail["new"]["text"]), (kind, old, new))
            self.assertIn(f"old: {old} ({detail['old']['file']}:{detail['old']['line']})", report)
            self.assertEqual((found["change"], found["upgrade_first"], warnings), ("changed", None, ""))
            self.assertEqual([(role["change"], role["kind"]) for role in found["roles"]], [("breaks", kind)] * 2)

    def test_an_edit_to_one_of_two_sessions_that_were_alike(self):
        report, _, found = self.case(1, "alike-sessions")
        self.assertIn("Post breaks: in l1,", report)
        self.assertIn("upgrade Post first, then Shop", report)
        self.assertIn("first difference only", report)
        post = found["roles"][1]
        self.assertEqual((post["kind"], post["file"], post["line"]), ("lost-outgoing", str(CASES / "alike-sessions/old/P.scr"), 11))

    def test_a_new_starter_is_named_and_breaks_nothing(self):
        self.assertIn("c starts the protocol now, in place of a", self.case(0, "starter")[0])

    def test_no_code_is_said_to_fit_a_protocol_that_cannot_run(self):
        report, _, found = self.case(1, "stranded-fits")
        self.assertNotRegex(report, "fits:|roll it out")
        self.assertIsNone(found["upgrade_first"])

    def test_the_old_side_never_reads_the_new_library(self):
        old, new = CASES / "import-moved/old", CASES / "import-moved/new"
        command = ("diff", old / "protocols", new / "protocols")
        self.assertRegex(self.run_command(2, *command, "--import-path", new / "shared")[1], "^.*old/protocols/P.scr.*cannot find module")
        for first, second in ((new / "shared", old / "lib"), (old / "lib", new / "shared")):
            self.assertEqual(self.run_json(1, *command, "--import-path", first, "--import-path", second)["verdict"], "breaking")
        self.run_command(2, *command)

    def test_reordering_hides_no_detail_and_invents_none(self):
        first, second = "a(x: int{x > 0}) from A to B; disconnect A and B;", "c() from C to D;"
        self.assertEqual(self.compare(0, protocol(first + second), protocol(second + first))["details"], [])
        for old, new, kind in [("0", "1", "refinement"), ("disconnect A and B;", "", "disconnect")]:
            self.assertEqual(self.broken(protocol(first + second), protocol(second + first.replace(old, new))), {"A": kind, "B": kind})

    def test_a_detail_of_an_auxiliary_protocol_concerns_the_roles_that_were_passed(self):
        helper = "aux global protocol Q(role X, role Y) { m() from X to Y; disconnect X and Y; }"
        shared, inlined = protocol("do Q(C, D); n() from A to B;", before=helper), "m() from C to D; {} n() from A to B;"
        self.assertEqual(self.compare(0, shared, protocol(inlined.format("disconnect C and D;")))["change"], "same")
        self.assertEqual(set(self.broken(shared, protocol(inlined.format("")))), {"C", "D"})

    def test_a_generic_argument_counts_inside_a_compound_type(self):
        helper = TYPES + "aux global protocol Q<type E>(role X, role Y) { m(List<E>) from X to Y; }"
        self.assertEqual(set(self.broken(*(protocol(f"do Q<{type}>(A, B);", before=helper) for type in "NT"))), {"A", "B"})

    def test_an_undeclared_type_goes_by_its_alias(self):
        self.assertEqual(self.compare(0, protocol("m(N) from A to B;", before=TYPES), protocol("m(N) from A to B;"))["change"], "same")

    def test_two_aliases_of_one_sig_stay_two_branches(self):
        sigs = 'sig <j> "S" from "j" as M; sig <j> "S" from "j" as N;'
        text = protocol("choice at A { M from A to B; } or { N from A to B; }", before=sigs)
        self.assertEqual(self.compare(0, text, text + " ")["change"], "same")

    def test_delegations_may_go_round_and_only_the_delegated_role_counts(self):
        def module(last="x() from Y to X;", others="z() from Y to Z;"):
            return protocol("h(G@X) from A to B;", before=f"""
                aux global protocol G(role X, role Y) {{ h(H@X) from X to Y; }}
                aux global protocol H(role X, role Y, role Z) {{ h(G@X) from X to Y; {last} {others} }}""")
        self.assertEqual(self.compare(0, module(), module(others="w() from Z to Y;"))["change"], "same")
        for last in ("y() from Y to X;", "x() from Y to X @'late';"):
            self.assertEqual(self.broken(module(), module(last)), {"A": "delegation", "B": "delegation"})
        self.assertIn("'par'", self.compare(2, module(), module("par { } and { }"))["error"])

    def test_past_the_listed_details_every_role_is_still_blamed(self):
        def module(bound):
            lines = [f"m(x: int{{x > {bound}}}) from A to B;"] * 50 + [f"n(x: int{{x > {bound}}}) from C to D;"]
            return protocol("\n".join(lines))
        found = self.compare(1, module(0), module(1))
        self.assertEqual((len(found["details"]), {role["change"] for role in found["roles"]}), (21, {"breaks"}))

    def test_following_renamed_payloads_is_bounded(self):
        def module(stem):
            return protocol("".join([*(f"m(x{k}: int{{x{k} > 0}}) from A to B;" for k in range(100)),
                                     *(f"m({stem}{k}: int) from A to B;" for k in range(100))]))
        files = self.write("old.scr", module("x")), self.write("new.scr", module("y"))
        self.assertEqual(self.run_json(0, "diff", *files)["verdict"], "same")
        self.assertEqual(self.run_json(3, "diff", *files, "--max-states", 1000)["verdict"], "inconclusive")

    def test_equiv_says_that_it_leaves_details_out(self):
        files = [CASES / "refinement" / side / "P.nuscr" for side in ("old", "new")]
        self.assertRegex(self.run_command(0, "equiv", *files)[0], "^equivalent.*details such as refinements")

    def test_two_aliases_that_both_sides_declare_are_two_types(self):
        self.assertIn("send(Payment)", self.case(1, "other-type")[0])
        twins = 'data <java> "Long" as N; data <java> "Long" as {};'
        self.compare(0, *(protocol(f"m(N, {name}) from A to B;", before=twins.format(name)) for name in ("Old", "New")))

    def test_a_bad_declaration_is_an_error_with_its_place(self):
        for name, place in (("bad-declaration", "M.scr:2:49"), ("declared-twice", "N.scr:3:49")):
            self.assertIn(f"new/{place}: error:", self.case(2, name)[1])

    def test_a_prime_is_a_part_of_a_name(self):
        self.assertEqual(self.case(1, "primes")[2]["details"][0]["kind"], "payload-names")

    def test_a_pragma_that_makes_do_a_call_is_not_free(self):
        self.assertEqual(self.case(1, "nested-do")[2]["details"][0]["kind"], "invitations")

    def test_a_guarded_role_breaks_through_a_variable_that_is_passed_on(self):
        self.run_command(1, "diff", CASES / "passed-on/old", CASES / "passed-on/new", "--fail-on", "break", "--role", "Client")

    def test_the_first_module_on_the_import_path_is_compared(self):
        paths = [word for folder in ("first", "second") for word in ("--import-path", CASES / "import-order/new" / folder)]
        self.assertIn("first_new", self.run_command(1, "diff", CASES / "import-order/old/app", CASES / "import-order/new/app", *paths)[0])


if __name__ == "__main__":
    unittest.main()
