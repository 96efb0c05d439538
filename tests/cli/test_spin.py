"""SPIN runs the roles, and is a judge that shares no verdict with us."""
import json
import random
import subprocess
import sys
import unittest

import slow_judge
from harness import EXAMPLES, FAULTS, LIGHTCHECK, ROOT, SKIPPED, CommandTest, has


class Spin(CommandTest):
    def spin(self, status, protocol, *options):
        done = subprocess.run([ROOT / "scripts/lightcheck-spin", "-", *map(str, options)], input=protocol, text=True, capture_output=True,
                              cwd=self.folder, env=dict(self.environment, LIGHTCHECK=str(LIGHTCHECK)))
        self.assertEqual(done.returncode, status, f"{protocol}\n{done.stdout}\n{done.stderr}")
        self.assertEqual(list(self.folder.iterdir()), [])
        return done.stdout + done.stderr

    def lightened(self, protocol, algorithm="paper"):
        return self.run_command(0, "lighten", "-", "--algorithm", algorithm, stdin=protocol)[0]

    def test_no_example_gets_stuck(self):
        for path in [*EXAMPLES.glob("*.lgt"), *EXAMPLES.glob("*.scr"), FAULTS / "Optional.scr"]:
            self.spin(0, path.read_text())

    def test_the_lightened_warehouse_waits(self):
        shown = self.spin(1, self.lightened((EXAMPLES / "stranded.lgt").read_text()))
        self.assertRegex(shown, r"-+ declined\(\) -+>")
        self.assertTrue(shown.endswith("\nwarehouse waits for ship(str) from shop\n"), shown)

    def test_an_unread_message_is_an_error(self):
        self.assertIn("a never reads u(int) from c", self.spin(1, "a->b:{p. end, r. c->a:u(int). end}"))

    def test_a_sample_of_the_reference_cases(self):
        cases = [json.loads(line) for line in (ROOT / "tests/data/running.jsonl").read_text().splitlines()]
        for stuck in (False, True):
            for case in [case for case in cases if case["paper_gets_stuck"] is stuck][:4]:
                self.spin(int(stuck), self.lightened(case["input"]))

    def test_a_seeded_sample_of_our_own_results(self):
        for protocol in self.run_command(0, "generate", "--seed", 1, "--size", 12, "--dismissals", "--count", 4)[0].splitlines():
            for algorithm in ("safe", "faithful"):
                self.spin(0, self.lightened(protocol, algorithm), "--queue", 1)

    def test_any_name_will_do(self):
        self.assertIn(r'"\u{2a}/ é" waits for', self.spin(1, 'if = init->int:{od. init->"*/ é":"do\\n"(int). call if, "o d". end}'))

    def test_spins_limits_are_worked_round_or_named(self):
        self.spin(0, "a->b:{" + ",".join(f"l{k}. end" for k in range(300)) + "}")
        self.spin(0, " ".join(f"d{k} = a->b:p. call d{k + 1}" for k in range(260)) + " d260 = end")
        self.spin(0, " ".join(f"r{k}->r{k + 1}:p(int)." for k in range(5)) + " end", "--queue", 200)
        self.assertIn("at most 255 processes", self.spin(2, " ".join(f"r{k}->r{k + 1}:p." for k in range(300)) + " end"))

    def test_no_verdict_hangs_on_the_room_in_a_queue(self):
        self.assertNotIn("room", self.spin(1, (FAULTS / "queue_false_holds.lgt").read_text()))
        for name in ("queue_false_stuck", "opened_twice", "label_clash", "relay_31_roles"):
            self.spin(0, (FAULTS / f"{name}.lgt").read_text())
        self.spin(0, "a->b:p(int). " * 300 + "end")

    def test_a_bound_is_named_on_the_verdicts_line(self):
        self.assertRegex(self.spin(0, "rec t. a->b:p(int). t", "--queue", 3), "^holds: .*, with room for 3 messages")
        unprojectable = "rec t. a->b:{p. b->d:x(int). t, q. c->d:y(int). t}"
        self.assertRegex(self.spin(3, unprojectable), "^inconclusive: .* had to wait with room for")

    def test_connect_means_the_same_to_spin_and_to_project(self):
        self.run_command(1, "project", FAULTS / "connect_then_call.scr")
        self.spin(1, (FAULTS / "connect_then_call.scr").read_text())
        self.spin(0, self.run_command(0, "lighten", FAULTS / "connect_cut.scr", "--algorithm", "faithful", "--to", "scribble")[0])

    def test_choices_among_receivers_run(self):
        blocks = (slow_judge.random_block(random.Random(seed)) for seed in range(8))
        for block in filter(slow_judge.is_projectable, blocks):
            self.spin(0, slow_judge.scribble(block), "--queue", 1)

    def test_what_erase_makes_of_a_loop_runs(self):
        self.spin(0, self.run_command(0, "lighten", EXAMPLES / "haggle.scr", "--erase", "notYet")[0])

    def test_the_time_limit_covers_compiling(self):
        self.assertRegex(self.spin(3, "a->b:p. end", "--time", 0.05), "^inconclusive: still (writing|translating|compiling)")

    def test_options_that_cannot_work_are_usage_errors(self):
        for option in (["--json"], ["--semantics", "strict"], ["--out=x"]):
            self.assertIn("cannot be used", self.spin(2, "end", *option))

    def test_a_search_that_was_cut_short_is_inconclusive(self):
        self.spin(3, (EXAMPLES / "gift.lgt").read_text(), "--depth", 5)


if __name__ == "__main__":
    if not has("spin"):
        sys.exit(SKIPPED)
    unittest.main()
