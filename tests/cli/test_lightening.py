"""What `lighten` and `sites` tell a protocol's author, and how `--keep` leaves them in charge."""
import unittest

from harness import EXAMPLES, FAULTS, CommandTest

GIFT = EXAMPLES / "gift.lgt"
PAY = FAULTS / "pay_then_ship.lgt"


class Lightening(CommandTest):
    def test_faithful_leaves_requests_and_answers_alone(self):
        for name in ("pay_then_ship.lgt", "request.lgt", "buy_cancel.scr"):
            output, errors = self.run_command(0, "lighten", FAULTS / name, "--algorithm", "faithful")
            self.assertEqual(output, self.run_command(0, "convert", FAULTS / name)[0])
            self.assertIn("no dismissal", errors)

    def test_lost_order_is_warned_of_and_fails_its_property(self):
        for name, loss in [("pay_then_ship.lgt", "shop sends ship(str) without waiting for bank to receive pay(int)"),
                           ("request.lgt", "the output is started by server, and the input by client")]:
            for algorithm in ("paper", "safe"):
                errors = self.run_command(0, "lighten", FAULTS / name, "--algorithm", algorithm)[1]
                self.assertIn("which --algorithm faithful keeps:\n  " + loss, errors)
                report = self.run_command(1, "verify", FAULTS / name, "--algorithm", algorithm, "--property", "order", "--no-shrink")[0]
                self.assertIn(loss, report)
        self.assertNotIn("warning", self.run_command(0, "lighten", GIFT)[1])

    def test_each_erasure_is_listed(self):
        errors = self.run_command(0, "lighten", FAULTS / "buy_cancel.scr", "--algorithm", "safe")[1]
        self.assertIn("A->S:buy(), A->S:cancel()", errors)
        self.assertEqual(self.run_json(0, "lighten", GIFT, "--site", 3)["removed_sites"],
                         [{"site": 1, "action": "req->store:no4()"}, {"site": 3, "action": "req->store:no6()"}])

    def test_the_account_is_short_and_the_json_whole(self):
        large = self.write("large.lgt", self.run_command(0, "generate", "--seed", 1, "--size", 5000, "--projectable")[0])
        for algorithm in ("safe", "faithful"):
            self.assertLess(len(self.run_command(0, "lighten", large, "--algorithm", algorithm)[1].splitlines()), 8)
            result = self.run_json(0, "lighten", large, "--algorithm", algorithm)
            self.assertEqual((len(result["removed_sites"]), len(result["kept_sites"])), (result["removed"], result["kept"]))

    def test_a_role_is_said_to_need_a_site_only_if_it_does(self):
        kept = self.run_json(0, "lighten", FAULTS / "not_needed.lgt", "--algorithm", "safe")["kept_sites"]
        self.assertEqual([(each["site"], each["needed_by"]) for each in kept if each["needed_by"]], [(2, "c")])

    def test_sites_says_which_are_dismissals(self):
        def dismissals(*arguments, **options):
            return [site["dismissal"] for site in self.run_json(0, "sites", *arguments, **options)["sites"]]
        self.assertEqual(dismissals(GIFT), [True] * 3)
        self.assertEqual(dismissals(PAY), [False])
        self.assertEqual(dismissals("-", stdin="a->b:{p. a->c:q. end, r. end}"), [None])
        self.assertEqual(dismissals(FAULTS / "buy_cancel.scr", "--keep", "buy"), [True])

    def test_a_kept_message_stays_and_is_printed_as_written(self):
        written = self.run_command(0, "convert", PAY)[0]
        for pattern in ("paid", "bank->shop:paid", "bank -> shop : paid()"):
            self.assertEqual(self.run_command(0, "lighten", PAY, "--keep", pattern)[0], written)
        for form in ("scribble", "nuscr", "latex"):
            self.assertEqual(self.run_command(0, "lighten", PAY, "--keep", "paid", "--to", form)[0],
                             self.run_command(0, "convert", PAY, "--to", form)[0])
        self.assertIn("bank->shop:paid()", self.run_command(0, "traces", PAY, "--keep", "paid")[0])
        light = self.write("light.lgt", self.run_command(0, "lighten", PAY)[0])
        self.run_command(0, "equiv", PAY, light)
        self.run_command(1, "equiv", PAY, light, "--keep", "paid")
        for subject in ([], ["--under-test", "lightcheck lighten -"]):
            self.run_command(0, "verify", PAY, "--property", "order", "--keep", "paid", *subject)

    def test_a_counterexample_found_with_keep_replays_without_it(self):
        self.run_command(1, "verify", FAULTS / "buy_cancel.scr", "--keep", "buy", "--under-test", "exit 1", "--out", "saved", "--no-shrink")
        for saved in (self.folder / "saved").iterdir():
            self.assertEqual([site["action"] for site in self.run_json(0, "sites", saved)["sites"]], ["A->S:cancel()"])

    def test_a_pattern_that_matches_nothing_lists_the_near_misses(self):
        for command in ("lighten", "sites", "verify", "experiment"):
            for pattern in ("payd", "shop->bank:paid"):
                errors = self.run_command(2, command, PAY, "--keep", pattern)[1]
                self.assertRegex(errors, "matches no message; the nearest: .*bank->shop:paid")
        self.run_command(0, "verify", PAY, GIFT, "--keep", "paid", "--keep", "no4")


if __name__ == "__main__":
    unittest.main()
