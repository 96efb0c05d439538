"""`lighten --in-place` and `--patch` change what they must, and lose nothing."""
import collections
import os
import re
import shutil
import subprocess
import unittest

from harness import EXAMPLES, FAULTS, CommandTest, in_bulk
from random_scribble import Author

FAITHFUL = ("--algorithm", "faithful")
SHOP = (FAULTS / "com/example/Shop.scr").read_text()
MOVED = "ship(Item) from Store to Depot;   // by the next van\n\t{}eta(Day) from Depot to Store;"
LIGHT_SHOP = (SHOP.replace(MOVED.format("\t"), "// @lightcheck call l1 at Store")
              .replace("\t\tnothing() from Store to Depot;\n", "").replace(", role Depot", "")
              .replace("\naux ", f"\nglobal protocol l1(role Store, role Depot)\n{{\n\t{MOVED.format('')}\n}}\n\naux "))


class EditingTest(CommandTest):
    def edit(self, name, *options):
        """Edits the file in place, once `git apply` has made the same bytes from the patch. Returns the remarks."""
        path = self.folder / name
        old = path.read_bytes()
        with open(self.folder / "patch", "wb") as patch:
            self.run_command(0, "lighten", name, "--patch", *options, stdout=patch)
        self.assertEqual(path.read_bytes(), old)
        subprocess.run(["git", "apply", "--allow-empty", "--whitespace=nowarn", "patch"], cwd=self.folder, check=True)
        patched = path.read_bytes()
        path.write_bytes(old)
        remarks = self.run_command(0, "lighten", name, "--in-place", *options)[1]
        self.assertEqual(path.read_bytes(), patched)
        return remarks

    def edit_and_read_back(self, name, chosen, *options, respelled=None):
        self.run_command(0, "lighten", name, *chosen, *options, "--out", "expected.lgt")
        if respelled:
            self.write("expected.lgt", (self.folder / "expected.lgt").read_text().replace(*respelled))
        remarks = self.edit(name, *chosen, *options)
        self.run_command(0, "equiv", name, "expected.lgt", "--semantics", "strict", *chosen)
        return remarks


class InPlace(EditingTest):
    def test_only_what_has_to_change_does(self):
        path = self.write("com/example/Shop.scr", SHOP)
        remarks = self.run_command(0, "lighten", path, *FAITHFUL, "--out", path)[1]
        self.assertEqual(path.read_text(), LIGHT_SHOP)
        self.assertIn("Store must open l1", remarks)
        self.assertEqual(list(path.parent.iterdir()), [path])

    def test_the_encoding_and_the_line_endings_stay(self):
        for encoding, newline, note in [("utf-8-sig", "\r\n", "e\u0301"), ("utf-16", "\r\n", "名"), ("utf-16-be", "\n", "é"),
                                        ("cp1252", "\r", "é"), ("gbk", "\n", "这是一个协议"), ("utf-32", "\n", "é")]:
            def saved(text):
                return text.replace("van", note).replace("version", note).replace("\n", newline).encode(encoding)
            (self.folder / "a b.scr").write_bytes(saved(SHOP))
            self.edit("a b.scr", *FAITHFUL)
            self.assertEqual((self.folder / "a b.scr").read_bytes(), saved(LIGHT_SHOP), encoding)

    def test_a_file_in_which_nothing_is_erased_is_not_touched(self):
        path = self.write("Refined.nuscr", (FAULTS / "Refined.nuscr").read_text())
        before = path.stat()
        self.run_command(0, "lighten", path, *FAITHFUL, "--out", path)
        self.assertEqual((path.stat().st_ino, path.stat().st_mtime_ns), (before.st_ino, before.st_mtime_ns))

    def test_a_comment_on_an_erased_statement_stays(self):
        path = self.write("p.nuscr", "global protocol P(role A, role B) {\n  a(int) from A to B;\n"
                                     "  (* above *)\n  b() from (* inside *) B to A; (*) beside\n}\n")
        self.edit("p.nuscr")
        self.assertEqual(path.read_text(), "global protocol P(role A, role B) {\n  a(int) from A to B;\n"
                                           "  (* above *)\n  (* inside *) (*) beside\n}\n")

    def test_an_auxiliary_protocol_that_another_uses_is_left_alone(self):
        others = ("aux global protocol Ask(role X, role Y) { ask(int) from X to Y; ok() from Y to X; }\n"
                  "global protocol Q(role A, role B) { do Ask(A, B); }\n")
        path = self.write("p.nuscr", "global protocol P(role A, role B) {\n\tdo Ask(B, A); // why\n}\n" + others)
        self.assertIn("the change is made in a copy, Ask2", self.edit("p.nuscr"))
        self.assertEqual(path.read_text(),
                         "global protocol P(role A, role B) {\n\tdo Ask2(B, A); // why\n}\n" + others.replace(
                             "}\n", "}\n\naux global protocol Ask2(role X, role Y) { ask(int) from X to Y; }\n", 1))

    def test_a_message_from_another_module_brings_its_types(self):
        self.write("Lib.scr", 'module Lib; import Types as T; data <java> "a.B" from "b.jar" as B;\n'
                              "aux global protocol Pay(role X, role Y) { pay(T.Int, B) from X to Y; ok() from Y to X; }")
        shutil.copy(FAULTS / "Types.scr", self.folder)
        path = self.write("M.scr", "module M;\nimport Lib;\nglobal protocol M(role A, role C) { do Lib.Pay(A, C); }\n")
        self.edit("M.scr")
        self.assertEqual(path.read_text(), 'module M;\nimport Lib;\nimport Types as T;\ndata <java> "a.B" from "b.jar" as B;\n'
                                           "global protocol M(role A, role C) { do Pay2(A, C); }\n\n"
                                           "aux global protocol Pay2(role X, role Y) { pay(T.Int, B) from X to Y; }\n")

    def test_a_delegation_from_another_module_keeps_its_protocol(self):
        self.write("Lib.scr", "module Lib; global protocol Q(role X, role Y) { m() from X to Y; }\n"
                              "aux global protocol Pay(role X, role Y) { pay(Q@X) from X to Y; ok() from Y to X; }")
        path = self.write("M.scr", "module M;\nimport Lib;\nglobal protocol M(role A, role C) { do Lib.Pay(A, C); }\n")
        self.edit("M.scr")
        self.assertIn("aux global protocol Pay2(role X, role Y) { pay(Lib.Q@X) from X to Y; }", path.read_text())

    def test_a_copied_type_keeps_its_module_where_the_alias_means_another(self):
        self.write("Lib.scr", "module Lib; import Types as T;\n"
                              "aux global protocol Pay(role X, role Y) { pay(T.Int) from X to Y; ok() from Y to X; }")
        shutil.copy(FAULTS / "Types.scr", self.folder)
        path = self.write("M.scr", "module M;\nimport Lib as T;\nglobal protocol M(role A, role C) { do T.Pay(A, C); }\n")
        self.edit("M.scr")
        self.assertIn("import Types;", path.read_text())
        self.assertIn("{ pay(Types.Int) from X to Y; }", path.read_text())

    def test_a_protocol_that_another_runs_is_refused(self):
        for name, text in [("p.nuscr", "global protocol Q(role A, role B) { do P(A, B); }\n"
                                       "global protocol P(role A, role B) { a(int) from A to B; b() from B to A; }"),
                           ("p.lgt", "Q = call P  P = a -> b : x(int). b -> a : ok(). end")]:
            path = self.write(name, text)
            self.refuses("its meaning would change too", "lighten", path, "--protocol", "P", "--in-place")
            self.assertEqual(path.read_text(), text)

    def test_what_cannot_be_kept_is_saved_first_and_never_over_a_copy(self):
        texts = [f"// above\nmain = a -> b : x(int). /* {k} */ b -> a : ok(). end\nspare =   end\n" for k in range(2)]
        for text, copy in zip(texts, ("p.lgt.orig", "p.lgt.orig.2")):
            path = self.write("p.lgt", text)
            self.assertIn("saved as " + copy, self.edit("p.lgt"))
            self.assertEqual(path.read_text(), "// above\nmain = a -> b : x(int). end\nspare =   end\n")
        self.assertEqual([path.read_text() for path in sorted(self.folder.glob("*.orig*"))], texts)
        path = self.write("Shop.scr", SHOP)
        self.assertIn("Shop.scr.orig", self.run_command(0, "convert", path, "--out", path)[1])
        self.assertEqual((self.folder / "Shop.scr.orig").read_text(), SHOP)
        self.assertIn("module com.example.Shop;", path.read_text())

    def test_what_must_not_be_replaced_is_refused(self):
        shutil.copytree(FAULTS / "modules", self.folder / "modules")
        for command in ("convert", "lighten"):
            self.refuses("which the input imports", command, "modules/Main.scr", "--out", "modules/lib/Pay.scr")
        self.write("Shop.scr", SHOP).chmod(0o444)
        self.refuses("read-only", "lighten", "Shop.scr", "--in-place")
        self.refuses("need a regular file", "lighten", "-", "--in-place")
        self.refuses("take no --out", "lighten", "Shop.scr", "--patch", "--out", "x.scr")
        self.refuses("keep the file's format", "lighten", "Shop.scr", "--patch", "--to", "lgt")

    def test_generate_says_when_it_replaces_files_that_differ(self):
        for size, replaces in ((5, False), (5, False), (6, True)):
            errors = self.run_command(0, "generate", "--seed", 1, "--size", size, "--count", 2, "--out", "cases")[1]
            self.assertEqual("replaced 2 files" in errors, replaces)

    @in_bulk
    def test_random_modules_keep_their_words_comments_and_neighbours(self):
        seen = collections.Counter()
        for seed in range(int(os.environ.get("LIGHTCHECK_EDITS", 40))):
            author = Author(seed, details=seed % 4 > 0)
            text, others = author.module("M")
            path = self.write("M.scr", text)
            ways = [("--algorithm", "paper")]
            if self.start("project", "M.scr").communicate()[0].endswith("\nprojectable\n"):
                lists = self.run_json(0, "lighten", "M.scr", *FAITHFUL)["suggestions"]
                ways += [("--algorithm", "safe"), FAITHFUL, *(["--erase=" + each for each in some] for some in lists)]
            for options in ways:
                with self.subTest(seed=seed, options=options):
                    path.write_text(text)
                    remarks = self.edit_and_read_back("M.scr", (), *options)
                    seen.update(word for word in ("a copy", "must open", "inlined", "clock") if word in remarks)
                    self.assertNotIn("in the new text", remarks)
                    edited = path.read_text()
                    for kept in author.comments + others:
                        self.assertIn(kept, edited)
                    self.assertNotRegex(edited, r"protocol l\d+\(([^)]*, )?role B" if author.details else "reliable")
                    for label in set(re.findall(r"\bm\d+", (self.folder / "expected.lgt").read_text())):
                        start, end = map(re.escape, author.words[label])
                        self.assertEqual(len(re.findall(rf"\b{start}\w+ to [\w, ]+?{end}", edited)), edited.count(label + "("), label)
        self.assertEqual(len(seen), 4, seen)


class Faults(EditingTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(FAULTS / "edit", self.folder, dirs_exist_ok=True)

    def edited(self, name, *options):
        remarks = self.edit(name, *(options or FAITHFUL))
        return (self.folder / name).read_text(), remarks

    def test_an_edit_that_a_peer_refuses_is_warned_of(self):
        for name, label, tool, role in (("Sale.scr", "nothing", "scribble-java", "Store"), ("feed.nuscr", "start", "nuscr", "Sink"),
                                        ("poll.nuscr", "notYet", "nuscr", "Log")):
            self.assertRegex(self.edited(name, "--erase", label)[1], f"warning: {tool} may refuse .* {role} ")
        shutil.copy(EXAMPLES / "haggle.scr", self.folder)
        self.assertNotIn("may refuse", self.edited("haggle.scr", "--erase", "notYet", "--erase", "nothing")[1])

    def test_every_loss_is_told(self):
        self.write("lost.lgt", (EXAMPLES / "stranded.lgt").read_text().replace("end,", "end, // Shipped."))
        self.assertRegex(self.edited("lost.lgt", "--algorithm", "paper")[1], "cannot keep the comments .*, nor the protocol working")

    def test_a_protocol_that_is_delegated_stays_as_it_is(self):
        self.assertIn("do Decide2(Boss, Clerk);", self.edited("Deleg.scr")[0])
        self.run_command(0, "diff", FAULTS / "edit/Deleg.scr", "Deleg.scr", "--protocol", "Handover")

    def test_a_refinement_is_not_parted_from_its_variable(self):
        self.refuses("scope.nuscr:6:5: error: this refinement would move to a new session, and leave its variable 'n'",
                     "lighten", "scope.nuscr", *FAITHFUL, "--patch")
        self.refuses("binder.nuscr:5:3: error: this refinement uses 'x'", "lighten", "binder.nuscr", "--erase", "limit", "--in-place")

    def test_deadlines_move_with_their_statements(self):
        text, remarks = self.edited("timed.nuscr")
        self.assertEqual((text.count("within"), text.count("timed global protocol")), (5, 2))
        self.assertIn("each clock is another session's", remarks)

    def test_what_is_kept_is_not_warned_of(self):
        text, remarks = self.edited("kept-but-warned.nuscr")
        self.assertIn("l1(role Clerk, role Depot) {\n  ship(k: int{k > 0}) from", text)
        self.assertNotIn("warning", remarks)

    def test_a_new_heading_keeps_reliable(self):
        self.assertIn("l1(reliable role Clerk, reliable role Depot)", self.edited("rel.nuscr")[0])

    def test_a_connect_that_cannot_stay_is_named(self):
        self.assertIn("warning: Exp.scr:11: this connect becomes a plain message", self.edited("Exp.scr")[1])

    def test_a_heading_that_loses_a_role_is_warned_of(self):
        self.assertIn("the heading of Sale loses Depot, so any other module that runs it must change", self.edited("Lib.scr")[1])

    def test_a_comment_stays_in_its_branch(self):
        self.assertRegex(self.edited("Note.scr", "--erase", "nothing")[0], r"no\(\).*\n +// only keeps the depot.*\n +bye\(\).*\n  } or")

    def test_a_patch_leaves_untouched_protocols_alone(self):
        self.assertNotRegex(self.run_command(0, "lighten", "Noise.scr", *FAITHFUL, "--patch")[0], "(?m)^[-+].*(Other|one|two)")

    def test_counts_are_of_what_is_written(self):
        text, remarks = self.run_command(0, "lighten", "two_choices.scr", "--erase", "no", "--to", "scribble")
        self.assertIn(f"adding {text.count('protocol') - 1} declarations", remarks)
        text, remarks = self.edited("two_choices.scr", "--erase", "no")
        self.assertEqual(text.count("protocol"), 3)
        self.assertIn("adding 2 declarations", remarks)
        self.assertRegex(remarks, r"B must open l1 \(and A, C must join it\).*forgets to open a session still compiles")

    def test_a_choice_that_mixes_connect_and_send_is_edited(self):
        self.assertIn("x() connect A to B; } or { y(int) from A to B; }", self.edited("mixed_connect.scr", "--algorithm", "paper")[0])

    def test_suggestions(self):
        self.assertEqual(self.run_json(0, "lighten", "game.nuscr", *FAITHFUL)["suggestions"][0], ["Judge->Setter:again"])
        self.assertEqual(self.run_json(0, "lighten", "missed.nuscr", *FAITHFUL)["suggestions"], [["Clerk->Depot:nothing"]])
        self.assertRegex(self.run_command(1, "lighten", "game.nuscr", "--erase", "youWin")[1], "longer list.*\n.*again.*youWin")

    def test_a_protocol_is_saved_before_it_is_broken(self):
        text = (EXAMPLES / "stranded.lgt").read_text()
        (self.folder / "link.lgt").hardlink_to(self.write("stranded.lgt", text))
        self.assertIn("has other hard links", self.run_command(0, "lighten", "stranded.lgt", "--in-place")[1])
        self.assertEqual((self.folder / "stranded.lgt.orig").read_text(), text)

    def test_new_protocols_take_the_names_that_are_given(self):
        command = ("lighten", "two_choices.scr", "--erase", "no", "--name", "l2")
        self.assertEqual(re.findall(r"(?m)^(\w+) =", self.run_command(0, *command, "--name", "end")[0])[:2], ["P", "l2"])
        for name, cause in (("P", "taken"), ("l2", "taken"), ("Int", "taken"), ("two words", "cannot spell"), ("choice", "cannot spell")):
            self.refuses(cause, *command, "--name", name, "--patch")
        self.assertEqual(re.findall(r"protocol (\w+)", self.edited(*command[1:], "--name", "Last")[0]), ["P", "l2", "Last"])

    def test_a_copied_type_is_named_by_the_alias_that_hides_its_module(self):
        self.assertIn("ship(T.Int) from B to C", self.edited("import-as/App.scr", "--erase", "nothing")[0])

    def test_a_type_is_not_copied_over_a_sig(self):
        self.refuses("L.scr:4:36: error: this statement would be copied into a module in which 'Item' is something else",
                     "lighten", "sig-clash/App.scr", "--erase", "nothing", "--in-place")

    def test_a_new_protocol_comes_after_every_nested_one(self):
        text = self.edited("nested-first.nuscr", "--erase", "nothing", "--protocol", "N")[0]
        self.assertEqual(re.findall(r"(?m)^\w+ protocol \w+", text),
                         ["nested protocol N", "nested protocol M", "global protocol l1", "global protocol Main"])

    def test_only_a_list_that_would_be_written_is_suggested(self):
        alone, both = ["Shop->Bank:wait"], ["Shop->Bank:wait", "Shop->Bank:nothing"]
        for options, lists in (([], [alone, both]), (["--patch"], [])):
            self.assertEqual(self.run_json(0, "lighten", "buy.nuscr", *FAITHFUL, *options)["suggestions"], lists)
        self.refuses("buy.nuscr:7:7: error: in the edited text, a loop can go round without role Bank",
                     "lighten", "buy.nuscr", "--erase", "wait", "--patch")
        self.write("buy.scr", (self.folder / "buy.nuscr").read_text())
        self.assertEqual(self.run_json(0, "lighten", "buy.scr", *FAITHFUL, "--patch")["suggestions"], [alone])

    def test_a_receiver_that_has_acted_is_warned_of(self):
        warning = "warning: Venue has already acted, and will not learn the outcome; if that matters, "
        for options, advice in ((FAITHFUL, "give --keep "), (["--erase", "release"], "do not erase ")):
            self.assertIn(f"{warning}{advice}'Fan->Venue:release'\n", self.run_command(0, "lighten", "hold.scr", *options, "--patch")[1])
        self.assertEqual(self.run_command(0, "lighten", "hold.scr", *FAITHFUL, "--keep", "Fan->Venue:release", "--patch")[0], "")

    def test_a_file_whose_tree_is_too_large_to_edit_is_refused(self):
        choices = "".join(f"choice at A {{ y{k}(int) from A to B; }} or {{ n{k}() from A to B; }}\n" for k in range(23))
        self.write("M.scr", f"global protocol P(role A, role B) {{ {choices} ok() from B to A; }}")
        self.refuses("the limit of 5000000 interactions", "lighten", "M.scr", "--erase", "ok", "--patch")


class WrittenAnew(CommandTest):
    def written(self, name, form, *command):
        return self.run_command(0, *(command or ["convert"]), FAULTS / name, "--to", form)

    def test_a_tail_is_written_once_after_its_choice(self):
        self.assertEqual(self.written("Form.scr", "scribble")[0].count("from"), 17)
        self.assertIn("  }\n  result() from B to C;\n  thanks() from C to A;\n}", self.written("Api.scr", "scribble")[0])
        text, remarks = self.written("Tail.scr", "scribble")
        self.assertIn("      }\n      continue X;\n", text)
        self.assertEqual(remarks, "")

    def test_names_belong_to_their_own_message(self):
        self.assertEqual(self.written("Names.nuscr", "nuscr"), ((FAULTS / "Names.nuscr").read_text(), ""))

    def test_each_loss_is_named(self):
        for name, loss in [("Deleg.scr", "a delegation becomes a plain type.*Sub@Y"), ("Imp.scr", "imported name.*Types.Int"),
                           ("Conn.scr", "a connect is written as a plain message")]:
            self.assertRegex(self.written(name, "scribble")[1], "warning: .*" + loss)
        self.assertIn('"java.lang.Integer"', self.written("Imp.scr", "scribble")[0])
        self.assertIn("no longer told of the call", self.written("calls_lost.nuscr", "nuscr", "lighten")[1])
        self.assertRegex(self.written("Handoff.nuscr", "nuscr", "lighten", *FAITHFUL)[1], "nuscr does not see.*B must open l1")

    def test_an_output_that_dwarfs_its_input_is_warned_of(self):
        choices = "".join(f"choice at A {{ y{k}() from A to B; }} or {{ n{k}() from A to B; }}" for k in range(12))
        protocol = f"global protocol P(role A, role B) {{ {choices} }}"
        for form, dwarfs in (("lgt", True), ("scribble", False)):
            self.assertEqual("times as many" in self.run_command(0, "convert", "-", "--to", form, stdin=protocol)[1], dwarfs)


if __name__ == "__main__":
    unittest.main()
