"""The author says what goes, and is told what could."""
import shlex
import unittest

from harness import EXAMPLES, FAULTS, CommandTest

HAGGLE = FAULTS / "Haggle.scr"
BOTH = ("--erase", "notYet", "--erase", "nothing")
FAITHFUL = ("--algorithm", "faithful")


class Erase(CommandTest):
    def test_a_suggestion_is_ready_to_paste(self):
        self.assertEqual(self.run_json(0, "lighten", HAGGLE, *FAITHFUL)["suggestions"], [["A->S:notYet"], ["A->S:notYet", "A->S:nothing"]])
        remarks = self.run_command(0, "lighten", HAGGLE, *FAITHFUL)[1]
        self.assertIn("2 signals inside loops", remarks)
        light = self.run_command(0, "lighten", HAGGLE, *shlex.split(remarks.splitlines()[-1]))[0]
        self.assertEqual(" ".join(light.split()), "Haggle = rec X. C -> A : { bid(Int). X, deal(). call l1, leave(). end } "
                                                  "l1 = A -> S : ship(Int). end")

    def test_the_named_messages_are_the_hidden_ones(self):
        path = self.write("haggle.scr", (EXAMPLES / "haggle.scr").read_text())
        self.run_command(0, "lighten", path, *BOTH, "--in-place")
        self.assertIn("{\n  ship(Int) from Agent to Supplier;  // at the last price\n}", path.read_text())
        self.run_command(0, "equiv", path, EXAMPLES / "haggle.scr", *BOTH)
        self.run_command(1, "equiv", path, EXAMPLES / "haggle.scr")
        self.assertIn("complete, projectable, order", self.run_command(0, "verify", HAGGLE, *BOTH)[0])
        self.assertEqual(self.run_json(0, "traces", "-", "--erase", "x", stdin="a->b:x(int). a->b:y. end")["traces"][-1],
                         ["a->b:y()", "tick"])

    def test_a_refusal_says_why_the_message_is_needed(self):
        for protocol, message, obstacle, reason in [
            ((EXAMPLES / "stop_loop.lgt").read_text(), "stop", "projectable", "without r2->r3:stop(), r3 would not know"),
            ((FAULTS / "pay_then_ship.lgt").read_text(), "paid", "order", "shop sends ship(str) without waiting for bank"),
            ("a->b:ask. b->a:x(int). end", "ask", "order", "b would start the protocol unasked"),
            ("rec t. a->b:ping. t", "ping", "empty-loop", "without a->b:ping(), a loop would go round"),
        ]:
            path = self.write("p.lgt", protocol)
            output, errors = self.run_command(1, "lighten", path, "--erase", message, "--in-place")
            self.assertEqual((output, path.read_text()), ("", protocol))
            self.assertIn(reason, errors)
            self.assertEqual(self.run_json(1, "lighten", path, "--erase", message)["obstacle"], obstacle)
            self.run_command(1, "verify", path, "--erase", message, "--out", "saved")
        self.assertIn("0 passed", self.run_command(1, "replay", "saved")[0])

    def test_a_list_that_cannot_be_meant_is_an_error(self):
        for command in ("lighten", "verify"):
            self.refuses("no other algorithm", command, HAGGLE, *BOTH, "--algorithm", "safe")
        for command in ("lighten", "verify", "traces"):
            self.refuses("matches only branches of a choice", command, HAGGLE, "--erase", "deal")
            self.refuses("the nearest: A->S:notYet", command, HAGGLE, "--erase", "notyet")
            self.refuses("--keep matches too", command, HAGGLE, *BOTH, "--keep", "A->S:nothing")
            self.refuses("is a connect", command, FAULTS / "optional_connect.scr", "--erase", "go")

    def test_a_command_is_held_to_the_list(self):
        self.run_command(0, "verify", HAGGLE, *BOTH, "--under-test", "lightcheck lighten - " + " ".join(BOTH))
        self.assertIn("counterexample to complete", self.run_command(1, "verify", HAGGLE, *BOTH, "--under-test", "cat")[0])


class Faithful(CommandTest):
    def test_the_starter_is_told_the_outcome(self):
        result = self.run_json(0, "lighten", FAULTS / "Claim.scr", *FAITHFUL)
        self.assertIn("refused()", result["protocol"])
        self.assertEqual(result["kept_sites"][-1]["reason"], "tells-starter")
        self.assertEqual(result["suggestions"], [["Insurer->Patient:refused"]])

    def test_a_crash_is_no_signal_beside_a_reliable_role(self):
        self.assertEqual(self.run_json(0, "sites", FAULTS / "Crash.nuscr")["sites"], [])
        self.run_command(0, "convert", FAULTS / "Crash.nuscr", "--out", "again.nuscr")
        self.assertEqual(self.run_json(0, "sites", "again.nuscr")["sites"], [])
        self.assertIn("--keep crash", self.run_command(0, "convert", FAULTS / "Crash.nuscr", "--out", "plain.lgt")[1])
        self.run_command(0, "equiv", FAULTS / "Crash.nuscr", "plain.lgt", "--semantics", "strict")

    def test_a_loss_shows_however_deep_it_lies(self):
        command = f"cat {shlex.quote(str(FAULTS / 'deep_loss_out.lgt'))}"
        report = self.run_json(1, "verify", FAULTS / "deep_loss.lgt", "--property", "only-dismissals", "--under-test", command,
                               "--no-shrink")
        self.assertEqual(report["counterexamples"][0]["kind"], "loss")

    def test_a_budget_that_runs_out_is_named(self):
        workers = range(1000)
        stop = "".join(f"h -> w{k} : no(). " for k in workers)
        jobs = "".join(f"h -> w{k} : job(int). " for k in workers)
        protocol = f"{jobs} h -> c : {{ a(). {jobs} end, b(). {jobs} end, c(). {stop} end }}"
        kept = self.run_json(0, "lighten", "-", *FAITHFUL, stdin=protocol)["kept_sites"]
        self.assertEqual({site["reason"] for site in kept}, {"out-of-budget"})


if __name__ == "__main__":
    unittest.main()
