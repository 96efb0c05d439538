"""`diff` as a check in CI: what it passes over, what it pairs, and what a team lets through."""
import re
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as xml

from harness import FAULTS, CommandTest

CASES = FAULTS / "compare"
BREAK = ("--fail-on", "break")
USER = "module M; import Lib; global protocol P(role A, role B) { do Lib.L(A, B); }\n"


def sides(name):
    return "diff", CASES / name / "old", CASES / name / "new", *BREAK


def protocol(label, name="P"):
    return f"global protocol {name}(role A, role B) {{ {label}() from A to B; }}\n"


def library(label):
    return "module Lib; aux " + protocol(label, "L")


class Folders(CommandTest):
    def accept_all(self, report):
        return "--accept", self.write("agreed.txt", "# Agreed.\n" + "\n".join(re.findall("(?m)^accept .*", report)))

    def test_an_untouched_file_need_not_be_readable(self):
        report, errors = self.run_command(0, *sides("untouched-par"))
        self.assertEqual((report, errors), ("1 file cannot be read, but is unchanged: Q.scr\n2 protocols: 2 same\n", ""))

    def test_an_unreadable_file_is_touched_through_its_imports(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/M.scr", "module M; oops; import Lib;")
            self.write(f"{side}/Lib.scr", library(label))
        self.assertIn("M.scr: not compared", self.run_command(1, "diff", "old", "new")[0])
        self.write("new/Lib.scr", library("a"))
        self.run_command(0, "diff", "old", "new")

    def test_an_import_that_is_nowhere_fails_no_commit(self):
        for side in ("old", "new"):
            self.write(f"{side}/M.scr", USER)
        self.assertIn("1 file cannot be read", self.run_command(0, "diff", "old", "new")[0])

    def test_no_line_accepts_an_edit_to_a_module_that_was_not_found(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/protocols/M.scr", USER)
            self.write(f"{side}/lib/Lib.scr", library(label))
        command = ("diff", "old/protocols", "new/protocols")
        report, errors = self.run_command(2, *command)
        self.assertNotIn("accept", report)
        self.assertIn("--import-path", errors)
        command += ("--import-path", "new/lib")
        self.run_command(0, *command, *self.accept_all(self.run_command(1, *command)[0]))

    def test_a_repair_lands_once_it_is_accepted(self):
        self.run_command(0, *sides("fix-old-typo"), *self.accept_all(self.run_command(2, *sides("fix-old-typo"))[0]))

    def test_an_edit_to_a_file_that_we_cannot_parse_has_a_way_through(self):
        self.write("old/P.scr", "from Lib import A;")
        self.write("new/P.scr", "from Lib import B;")
        report, errors = self.run_command(2, "diff", "old", "new")
        self.assertRegex(errors, r"\Anew/P.scr:1:1: error: .*\n.*\n.*\n\Z")
        self.run_command(0, "diff", "old", "new", *self.accept_all(report))

    def test_moves_and_renamings_are_paired_and_named(self):
        for name, status, words in [
                ("file-moved", 0, "sub/P.scr: P: same; moved from P.scr"), ("rename-multi", 0, "Q: same; renamed from P"),
                ("rename-single", 0, "Q: same; renamed from P"), ("role-rename", 1, "the role B was renamed to C")]:
            self.assertIn(words, self.run_command(status, *sides(name))[0])

    def test_copies_that_all_move_pair_by_their_file_names(self):
        for folder, name in ("za", "yb", "xc"):
            self.write(f"old/{name}.scr", protocol("m"))
            self.write(f"new/{folder}/{name}.scr", protocol("m") + "// moved")
        found = self.run_json(0, "diff", "old", "new")["protocols"]
        self.assertEqual({each["file"]: each["moved_from"] for each in found}, {"x/c.scr": "c.scr", "y/b.scr": "b.scr", "z/a.scr": "a.scr"})

    def test_an_added_protocol_is_said_to_be_unprojectable_in_every_report(self):
        self.assertIn("Q: added; it is not projectable", self.run_command(0, *sides("added-unprojectable"), "--junit", "r.xml")[0])
        self.assertIn("not projectable", "".join(xml.parse(self.folder / "r.xml").getroot().itertext()))
        self.assertIs(self.run_json(0, *sides("added-unprojectable"))["protocols"][1]["projectable"], False)

    def test_only_the_guarded_roles_break(self):
        self.assertIn("upgrade S first, then C", self.run_command(0, *sides("add-request"), "--role", "C")[0])
        self.run_command(1, *sides("add-request"), "--role", "S")
        self.refuses("no protocol has a role 'c'", *sides("add-request"), "--role", "c")

    def test_the_digest_is_the_one_that_the_manual_defines(self):
        def digest(items):
            state = 0xCBF29CE484222325
            for byte in "".join(item + "\0" for item in items).encode():
                state = (state ^ byte) * 0x100000001B3 % 2**64
            return f"{state:016x}"
        texts = {"old": [USER, library("a")], "new": [USER, library("b")]}
        for side, (user, imported) in texts.items():
            self.write(f"{side}/M.scr", user)
            self.write(f"{side}/Lib.scr", imported)
        expected = digest(digest(digest(re.findall(r"\w+|\S", text)) for text in side) for side in texts.values())
        self.assertEqual(self.run_json(1, "diff", "old", "new")["protocols"][0]["accept"], f"accept M.scr P {expected}")

    def test_an_accepted_change_outlasts_comments_and_layout_and_nothing_else(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/my #1.scr", USER)
            self.write(f"{side}/Lib.scr", library(label))
        command = ("diff", "old", "new", *self.accept_all(self.run_command(1, "diff", "old", "new")[0]))
        self.write("new/Lib.scr", "// Why.\r\n" + library("b").replace(" ", "\r\n  "))
        found, = self.run_json(0, *command)["protocols"]
        self.assertEqual((found["change"], found["accepted"]), ("changed", True))
        self.write("new/Lib.scr", library("c"))
        self.assertIn("agreed.txt:2: this line accepts nothing", self.run_command(1, *command)[1])
        self.refuses("bad.txt:1:1: error: expected 'accept FILE", "diff", "old", "new", "--accept", self.write("bad.txt", "accept all"))

    def test_an_error_in_a_library_is_told_once(self):
        for side in ("old", "new"):
            self.write(f"{side}/Lib.scr", library("a") + "oops" * (side == "new"))
            for number in range(30):
                self.write(f"{side}/M{number}.scr", USER)
        report, errors = self.run_command(2, "diff", "old", "new")
        self.assertEqual((errors.count("error:"), len(report.splitlines())), (1, 4))
        self.assertIn("30 files that import it", errors)

    def test_only_a_changed_file_is_warned_about(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/Still.scr", "module Still; global protocol S(role A, role B) { m(Nowhere) from A to B; }")
            self.write(f"{side}/Edited.scr", "module Edited; import Still; global protocol P(role A, role B) "
                                             f"{{ {label}(Lost) from A to B; do Still.S(A, B); }}")
        self.assertRegex(self.run_command(1, "diff", "old", "new")[1], r"\Awarning: new/Edited.scr.*'Lost' is not declared\n\Z")

    def test_a_file_name_stays_on_its_line(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/x\n9 protocols: 9 same\x1b[2K.scr", protocol(label))
        self.assertNotRegex(self.run_command(1, "diff", "old", "new")[0], "(?m)^9|\x1b")

    def test_an_edited_file_that_nothing_reaches_is_compared_on_its_own(self):
        self.assertIn("Lib.scr: Step: breaking", self.run_command(1, *sides("aux-only"))[0])
        for options in ([], ["--role", "A"]):
            self.assertRegex(self.run_command(1, *sides("local-only"), *options)[0], r"(?s)M.scr: .*: breaking.*charge.*refund")
        files = [self.write(f"{side}/T.scr", f'data <java> "{name}" as Id;') for side, name in (("old", "Long"), ("new", "Text"))]
        self.assertEqual(self.run_json(1, "diff", *files, *BREAK)["protocols"][0]["details"][0]["kind"], "type")
        self.run_command(0, "diff", files[0], files[0])

    def test_an_accept_line_counts_a_pragma_only_where_the_sides_differ_in_it(self):
        def line(old, new):
            for side, pragma, label in (("old", old, "a"), ("new", new, "b")):
                self.write(f"{side}/P.nuscr", pragma + protocol(label))
            return self.run_json(1, "diff", "old", "new")["protocols"][0]["accept"]
        nested = "(*# NestedProtocols #*)"
        self.assertEqual(line("", ""), line(nested, nested.replace(" ", "\n")))
        self.assertEqual(line("", ""), line("", f"// {nested}\n"))
        self.assertEqual(len({line("", ""), line("", nested), line(nested, ""), line("", "(*# RefinementTypes #*)")}), 4)

    def test_comments_in_a_file_that_we_cannot_read_are_free_and_a_pragma_is_not(self):
        unreadable = {"Stub.scr": "module Stub;", "Bad.lgt": "a -> b",
                      "Par.scr": "global protocol P(role A, role B) { par { a() from A to B; } and { b() from B to A; } }"}
        for name, text in unreadable.items():
            self.write(f"old/{name}", text)
            self.write(f"new/{name}", "// A licence.\n" + text.replace(" ", "\n "))
        self.run_command(0, "diff", "old", "new")
        self.write("new/Par.scr", "(*# NestedProtocols #*)" + unreadable["Par.scr"])
        self.run_command(2, "diff", "old", "new")

    def test_what_nothing_runs_of_an_imported_library_is_compared_on_its_own(self):
        def gate(status, text):
            self.write("new/Lib.scr", text)
            return [(each["protocol"], each["change"]) for each in self.run_json(status, "diff", "old", "new")["protocols"]]
        for side in ("old", "new"):
            self.write(f"{side}/M.scr", USER)
        unused = "aux " + protocol("y", "Y")
        self.write("old/Lib.scr", library("a") + unused)
        self.assertCountEqual(gate(1, library("a") + unused.replace("y(", "z(")), [("P", "same"), ("Y", "changed")])
        self.assertCountEqual(gate(1, library("a")), [("P", "same"), ("Y", "removed")])
        self.assertCountEqual(gate(1, library("b") + unused), [("P", "changed"), ("Y", "same")])
        gate(0, "module Lib; aux global protocol L(role A, role B) { do Part(A, B); } aux " + protocol("a", "Part") + unused)

    def test_plans_that_no_order_can_follow_are_said_to_conflict(self):
        self.assertRegex(self.run_command(1, *sides("opposite-plans"))[0], "these plans conflict.* A, B .*M.scr: P, M.scr: Q\n")
        self.assertNotIn("conflict", self.run_command(1, *sides("opposite-plans"), "--protocol", "P")[0])

    def test_excluded_files_are_counted_and_can_still_be_imported(self):
        for side, label in (("old", "a"), ("new", "b")):
            self.write(f"{side}/M.scr", USER)
            self.write(f"{side}/Lib.scr", library("a"))
            self.write(f"{side}/bad/B.scr", label)
        self.write("new/scratch.lgt", "?")
        self.run_command(2, "diff", "old", "new", "--exclude", "bad")
        excluded = ["--exclude", "bad", "--exclude", "*.lgt", "--exclude", "Lib.scr"]
        self.assertEqual(self.run_command(0, "diff", "old", "new", *excluded)[0], "1 protocol: 1 same; 3 files excluded\n")
        self.assertEqual(self.run_json(0, "diff", "old", "new", "--exclude", "*")["excluded"], 4)
        self.write("new/Lib.scr", library("b"))
        self.run_command(1, "diff", "old", "new", *excluded)

    def test_stale_lines_get_one_note(self):
        stale = self.write("stale.txt", "".join(f"accept P.scr P {k:016}\n" for k in range(3)))
        errors = self.run_command(0, *sides("file-moved"), "--accept", stale)[1]
        self.assertRegex(errors, r"\Anote: .*stale.txt:1: .*2 other lines: 2, 3\n\Z")


class Git(CommandTest):
    def setUp(self):
        super().setUp()
        self.environment.update(GIT_CONFIG_GLOBAL="/dev/null", GIT_CONFIG_NOSYSTEM="1", GIT_CEILING_DIRECTORIES=str(self.folder.parent))
        self.git("init", "-q")
        self.write("README", "")
        self.commit()
        self.write("protocols/M.scr", USER)
        self.write("lib/Lib.scr", library("a"))
        self.commit()

    def git(self, *arguments):
        settings = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "protocol.file.allow=always"]
        subprocess.run(["git", *settings, *arguments], cwd=self.folder, env=self.environment, check=True, capture_output=True)

    def commit(self):
        self.git("add", "-A")
        self.git("commit", "-qm", "a commit")

    def gate(self, status, revision="HEAD", path="protocols", imports="lib"):
        return self.run_command(status, "diff", f"--against={revision}", "--import-path", imports, *BREAK, "--", path)

    def test_the_old_imports_come_from_the_revision_and_nothing_is_touched(self):
        self.gate(0)
        self.write("lib/Lib.scr", library("b"))
        before = {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}
        for path in ("protocols", "protocols/M.scr", ".", self.folder / "protocols"):
            self.assertIn("old: A->B:a() (HEAD:lib/Lib.scr:1)", self.gate(1, path=path)[0])
        self.assertEqual({path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}, before)

    def test_export_ignore_hides_no_break(self):
        self.write(".gitattributes", "protocols/M.scr export-ignore\n")
        self.commit()
        self.write("protocols/M.scr", protocol("b"))
        self.gate(1)

    def test_a_path_that_one_side_lacks_is_added_or_removed(self):
        self.assertIn("M.scr: P: added", self.gate(0, "HEAD~")[0])
        shutil.rmtree(self.folder / "protocols")
        self.assertIn("the protocol was removed", self.gate(1)[0])
        self.assertIn("no such file or folder", self.gate(2, "HEAD~")[1])

    def test_from_a_subfolder_of_a_linked_work_tree(self):
        self.git("worktree", "add", "-q", "linked")
        self.write("linked/lib/Lib.scr", library("b"))
        self.folder /= "linked/protocols"
        self.assertIn("HEAD:lib/Lib.scr:1", self.gate(1, path=".", imports="../lib")[0])

    def test_a_link_and_a_submodule_lead_to_their_old_files(self):
        self.git("clone", "-q", ".", "inner")
        self.git("submodule", "add", "./inner", "inner")
        (self.folder / "shared").symlink_to("inner/lib")
        self.commit()
        self.gate(0, imports="shared")
        self.write("inner/lib/Lib.scr", library("b"))
        self.assertIn("HEAD:inner/lib/Lib.scr:1", self.gate(1, imports="shared")[0])

    def test_line_ends_that_git_converts_are_no_edit(self):
        self.write("protocols/Bad.scr", "oops\n")
        self.commit()
        (self.folder / "protocols/Bad.scr").write_bytes(b"oops\r\n")
        self.gate(0)

    def test_a_revision_and_a_path_stay_text(self):
        self.write("-x $(touch made)/P.scr", protocol("a"))
        self.commit()
        self.gate(0, ":/a commit", "-x $(touch made)")
        for revision in ("--output=made", "$(touch made)", "^HEAD", "HEAD:protocols"):
            self.assertIn("knows no commit", self.gate(2, revision)[1])
        self.assertFalse((self.folder / "made").exists())

    def test_each_thing_that_is_missing_gets_one_line(self):
        self.assertRegex(self.gate(2, "nowhere")[1], r"\A.*git knows no commit 'nowhere'\n\Z")
        self.git("clone", "-q", "--depth=1", f"file://{self.folder}", "shallow")
        self.assertRegex(self.gate(2, "HEAD~", "shallow/protocols")[1], r"\A.*this clone is shallow.*\n\Z")
        shutil.rmtree(self.folder / ".git")
        self.assertRegex(self.gate(2)[1], r"\A.*cannot find the git repository of protocols.*\n\Z")
        self.environment["PATH"] = str(self.folder)
        self.assertRegex(self.gate(2)[1], r"\A.*there is no git on the PATH\n\Z")


if __name__ == "__main__":
    unittest.main()
