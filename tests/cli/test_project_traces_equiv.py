"""The questions that need no tree: shared tails, choices among receivers, and what a file's layout means."""
import random
import subprocess
import unittest

import slow_judge
from harness import FAULTS, CommandTest, in_bulk, needs


def choices_in_sequence(count):
    choice = "choice at A { p() from A to B; x(int) from B to A; } or { q() from A to B; }\n"
    return f"global protocol P(role A, role B) {{\n{choice * count}}}\n"


class Graph(CommandTest):
    def test_a_choice_among_receivers_is_answered(self):
        path = FAULTS / "Recv.scr"
        self.assertIn("role A: { B ! x(). C ! x(). end, C ! y(). B ! y(). end }", self.run_command(0, "project", path)[0])
        self.assertIn("A->C:y() tick\n", self.run_command(0, "traces", path)[0])
        self.run_command(0, "equiv", path, path)
        self.assertIn('"A->B:x()"', self.run_command(0, "convert", path, "--to", "aut")[0])
        for command in ("lighten", "sites"):
            self.refuses("diff, equiv, traces, project", command, path)

    def test_the_first_message_of_such_a_branch_is_never_silent(self):
        other = self.write("o.scr", (FAULTS / "Recv.scr").read_text().replace("y() from A to C", "z() from A to C"))
        self.assertEqual(self.run_json(1, "equiv", FAULTS / "Recv.scr", other)["instead"], ["A->B:x()", "A->C:z()"])

    def test_several_senders_are_named_as_our_limit(self):
        text = """global protocol P(role A, role B, role C) { choice at A { x() from A to B; x() from B to C; }
                  or { y() from A to C; y() from A to B; } }"""
        self.assertIn("a limit of our definition", self.run_command(1, "project", "-", stdin=text)[0])

    def test_what_project_prints_grows_with_the_machine(self):
        sizes = [len(self.run_command(0, "project", "-", stdin=choices_in_sequence(n))[0]) for n in (7, 14, 15)]
        self.assertLess(sizes[1], 2.5 * sizes[0])
        self.assertLess(sizes[1], sizes[2])

    @needs("dot")
    def test_graphviz_draws_the_machines(self):
        picture = self.run_command(0, "project", FAULTS / "Recv.scr", "--to", "dot", "--role", "A")[0]
        drawn = subprocess.run(["dot", "-Tplain"], input=picture, text=True, capture_output=True, check=True).stdout
        self.assertEqual([line.split()[0] for line in drawn.splitlines()].count("edge"), 4)
        self.assertIn("C!y()", drawn)

    def test_the_guess_at_the_writer_is_told_and_can_be_settled(self):
        files = FAULTS / "tidy.nuscr", FAULTS / "tidy_with_comment.nuscr"
        self.assertEqual(self.run_command(1, "equiv", *files)[1].count("--written-by 0.1.0 or"), 2)
        for writer in ("0.1.0", "other"):
            self.assertNotIn("--written-by", self.run_command(0, "equiv", *files, "--written-by", writer)[1])

    def test_a_command_is_not_blamed_for_what_lgt_cannot_say(self):
        self.run_command(3, "verify", FAULTS / "optional_connect.scr", "--algorithm", "faithful", "--under-test", "cat")

    @in_bulk
    def test_the_verdicts_agree_with_a_slow_judge(self):
        verdicts = []
        for seed in range(150):
            block = slow_judge.random_block(random.Random(seed))
            text = slow_judge.scribble(block)
            verdicts.append(slow_judge.is_projectable(block))
            self.run_command(0 if verdicts[-1] else 1, "project", "-", stdin=text)
            listed = self.run_command(0, "traces", "-", "--semantics", "strict", "--depth", 5, stdin=text)[0]
            self.assertEqual(set(listed.splitlines()), {" ".join(t) or "(empty)" for t in slow_judge.traces(block, 5)}, text)
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), 20)


if __name__ == "__main__":
    unittest.main()
