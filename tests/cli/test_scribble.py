"""Scribble in and out: nothing is misread in silence, and what is written reads back."""
import unittest

from harness import EXAMPLES, FAULTS, ROOT, CommandTest

FORMAT_1 = ROOT / "tests/data/format1"


class Reading(CommandTest):
    def converted(self, name, *options):
        return " ".join(self.run_command(0, "convert", FAULTS / name, *options)[0].split())

    def test_a_sig_or_a_connect_is_no_signal_in_any_format(self):
        for name in ("sig_erased.scr", "ConnectSignal.scr"):
            path = FAULTS / name
            for extension in ("scr", "nuscr", "lgt", "scr"):
                self.assertEqual(self.run_json(0, "sites", path)["sites"], [])
                self.run_command(0, "convert", path, "--out", path := f"again.{extension}")
            self.run_command(0, "equiv", FAULTS / name, path, "--semantics", "strict")

    def test_project_honours_the_caller(self):
        for name, status in (("CallerOk", 0), ("Caller", 1), ("Invitee", 1), ("CallerUndecl", 2)):
            self.run_command(status, "project", FAULTS / f"{name}.nuscr")

    def test_convert_says_what_a_plain_call_loses(self):
        for name, warning in (("Caller.nuscr", "'C' makes this call"), ("Invitee.nuscr", "no longer told of the call")):
            self.assertIn(warning, self.run_command(0, "convert", FAULTS / name)[1])

    def test_what_depends_on_the_caller_is_refused(self):
        for name in ("CallerOk.nuscr", "Caller.nuscr", "Invitee.nuscr"):
            for command in (["lighten", "--algorithm", "safe"], ["verify", "--property", "projectable"], ["experiment"]):
                self.assertIn("`lightcheck project` decides it", self.run_command(2, *command, FAULTS / name)[1])

    def test_forms_of_either_tool_load(self):
        self.assertIn("Q = A -> B' : n(int)", self.converted("FreshRole.nuscr"))
        self.assertIn("b(int)", self.converted("AnnCom.nuscr"))
        self.assertIn("outer(int)", self.converted("Scope.nuscr"))
        self.assertIn("inner(int)", self.converted("Scope.nuscr", "--protocol", "Q"))
        self.assertEqual(self.converted("Short.nuscr"), "P = A -> B : m(int). end")
        self.assertEqual(self.converted("EmptyGen.scr"), "P = A -> B : m(). end")
        self.assertEqual(self.converted("role_as.scr"), "P = C -> S : x(int). end")

    def test_a_new_role_is_kept_apart_in_any_layout(self):
        text = (FAULTS / "FreshRole.nuscr").read_text().replace("{ ", "{\n  ").replace("; }", ";\n}").replace("; A", ";\n  A")
        self.assertIn("B'", self.run_command(0, "convert", self.write("tidy.nuscr", text))[0])

    def test_mistakes_are_warned_of_at_their_place(self):
        for name, warning in [("DeadCode.scr", "2:87: this statement can never be reached"),
                              ("Unconnected.scr", "2:46: 'A' and 'B' are not connected"),
                              ("Undeclared.scr", "2:37: 'Mispelt' is not declared"), ("Undeclared.scr", "2:58: the type 'Nope'"),
                              ("MissingComma.scr", "3:43: this word is taken as the payload's name"),
                              ("reliable.nuscr", "1:19: 'reliable' is ignored, and 'crash'")]:
            self.assertIn(f"{name}:{warning}", self.run_command(0, "convert", FAULTS / name)[1])

    def test_the_chooser_must_be_the_sender(self):
        for name in ("OneBranch.scr", "InnerChooser.scr"):
            self.refuses("the choice is at", "convert", FAULTS / name)

    def test_a_role_that_is_never_connected_is_not_waiting(self):
        self.run_command(0, "project", FAULTS / "Optional.scr")
        self.run_command(0, "convert", FAULTS / "Optional.scr", "--out", "again.scr")
        self.run_command(0, "project", "again.scr")
        self.assertIn("counts as waiting in .lgt", self.run_command(0, "convert", FAULTS / "Optional.scr")[1])

    def test_shared_tails_are_not_unfolded(self):
        for name in ("choices_in_sequence.scr", "state_machine.scr"):
            self.run_command(0, "equiv", FAULTS / name, FAULTS / name)
            self.run_command(0, "project", FAULTS / name)
            self.run_command(0, "convert", FAULTS / name, "--to", "aut")
            self.assertEqual(self.run_json(0, "traces", FAULTS / name, "--count", "--depth", 1)["count"], 3 + (name[0] == "s"))
        choices = (FAULTS / "choices_in_sequence.scr").read_text().count("choice at")
        self.assertEqual(self.run_json(0, "traces", FAULTS / "choices_in_sequence.scr", "--count")["count"], 3 * 2**choices - 1)
        self.assertRegex(self.run_command(2, "lighten", FAULTS / "choices_in_sequence.scr")[1], "choices at 2:1, 3:1.*equiv, traces")

    def test_only_a_comment_may_be_in_an_unknown_encoding(self):
        self.assertEqual(self.converted("gbk_comment.lgt"), "main = a -> b : p(int). end")
        for text in (b'// \xd5\xe2\xd2\xbb\na -> b : "\xd5\xe2". end', b"global protocol P\xd5\xe2\xd2\xbb(role A) {}"):
            (self.folder / "p").write_bytes(text)
            self.refuses("save it as UTF-8", "sites", "p")

    def test_a_connect_is_no_site_and_its_directive_stays_with_its_message(self):
        self.assertEqual(self.run_json(0, "sites", FAULTS / "connect_unit.scr")["sites"], [])
        self.refuses("3:3: error: this connect directive is not followed", "convert", FAULTS / "dangling_connect.scr", "--protocol", "Q")

    def test_a_format_that_is_only_written_is_named(self):
        for extension, name in (("gv", "DOT"), ("aut", "Aldebaran"), ("tex", "LaTeX"), ("pml", "Promela")):
            self.run_command(0, "convert", EXAMPLES / "gift.lgt", "--out", f"gift.{extension}")
            self.refuses(f"looks like {name}", "sites", f"gift.{extension}")
            self.refuses(f"looks like {name}", "sites", "-", stdin=(self.folder / f"gift.{extension}").read_text())
        self.assertIn("does not write .svg", self.run_command(0, "convert", EXAMPLES / "gift.lgt", "--out", "gift.svg")[1])

    def test_what_the_first_release_wrote_opens_whole(self):
        written = sorted(FORMAT_1.glob("*.*scr"))
        self.assertEqual(len(written), 6)
        for path in written:
            self.run_command(0, "equiv", path, path.with_suffix(".lgt"), "--semantics", "strict")
            self.assertNotIn("warning", self.run_command(0, "sites", path)[1])
            resaved = self.write(path.name, path.read_text().replace("\n", " \r") + "\r")
            self.run_command(0, "equiv", resaved, path.with_suffix(".lgt"), "--semantics", "strict")


class Writing(CommandTest):
    def test_each_session_is_an_ordinary_protocol(self):
        self.run_command(0, "lighten", FAULTS / "export_deadlocks.lgt", "--algorithm", "safe", "--out", "light.scr")
        self.assertNotRegex((self.folder / "light.scr").read_text(), "explicit|connect|run protocol|do ")
        light = self.run_command(0, "lighten", FAULTS / "export_deadlocks.lgt", "--algorithm", "safe")[0]
        self.assertEqual(self.run_command(0, "convert", "light.scr"), (light, ""))

    def test_a_directive_is_read_however_it_is_spaced(self):
        written = self.run_command(0, "convert", EXAMPLES / "gift_lightened.lgt", "--to", "scribble")[0]
        expected = self.run_command(0, "convert", EXAMPLES / "gift_lightened.lgt")[0]
        for opening in (" //@lightcheck ", " //\t@lightcheck\t", "\n//\u00a0@lightcheck\u00a0"):
            self.assertEqual(self.run_command(0, "convert", "-", stdin=written.replace("\n    // @lightcheck ", opening))[0], expected)
        self.assertNotIn("call", self.run_command(0, "convert", "-", stdin=written.replace("// @", "// // @"))[0])

    def test_declarations_and_payload_names_survive(self):
        self.assertIn('sig <java> "Rq" from "Rq.java" as Rq;', self.run_command(0, "lighten", FAULTS / "sig_erased.scr", "--to", "scribble")[0])
        for form, payload in (("nuscr", "req1(identity: str)"), ("scribble", "req1(/* identity */ str)")):
            self.assertIn(payload, self.run_command(0, "lighten", EXAMPLES / "gift.scr", "--to", form)[0])

    def test_awkward_names_are_escaped(self):
        self.assertIn("lcx_MODULE(int)", self.run_command(0, "convert", FAULTS / "token_name.lgt", "--to", "scribble")[0])
        self.assertIn(" accept() ", self.run_command(0, "convert", "-", "--to", "nuscr", stdin="global P(role A, role B) { lcx_accept() from A to B; }")[0])
        self.assertIn("1%29 yes", self.run_command(0, "convert", FAULTS / "parenthesis.lgt", "--to", "aut")[0])

    def test_a_refusal_that_we_know_of_is_announced(self):
        for protocol, warning in [("a->b:{p. a->c:q. end, r. end}", "not projectable"),
                                  ("a->b:{p. c->a:q. end, r. c->a:q. a->b:s. end}", "has not been told of"),
                                  ("rec t. a->b:{p. t, q. a->c:r. end}", "needs -fair")]:
            self.assertIn(warning, self.run_command(0, "convert", "-", "--to", "scribble", stdin=protocol)[1])


if __name__ == "__main__":
    unittest.main()
