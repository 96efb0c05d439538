import csv
import io
import unittest

from harness import EXAMPLES, CommandTest

SWEEP = ["experiment", "--size", "10,30", "--shape", "comb", "--repeats", 4]


def untimed_rows(text):
    return [dict(row, seconds=None) for row in csv.DictReader(io.StringIO(text))]


class Shards(CommandTest):
    def shards(self, *command):
        files = []
        for k in (3, 1, 2):
            output = self.start(*command, "--shard", f"{k}/3").communicate()[0]
            files.append(self.write(f"{command[0]}-{k}", output))
        return files

    def test_merged_searches_equal_the_whole(self):
        for status, command in [(0, ["fuzz", "--seed", 3, "--cases", 2000]),
                                (1, ["fuzz", "--seed", 1, "--cases", 20, "--property", "projectable"]),
                                (1, ["fuzz", "--seed", 1, "--cases", 300, "--property", "projectable", "--keep-going"]),
                                (1, ["fuzz", "--seed", 1, "--cases", 300, "--property", "order", "--keep-going"]),
                                (0, ["exhaust", "--size", 2]),
                                (1, ["exhaust", "--size", 2, "--mutant", "stop-after-one-step"])]:
            merged = self.run_json(status, "merge", *self.shards(*command))
            self.assertEqual(dict(merged, seconds=None), dict(self.run_json(status, *command), seconds=None))

    def test_merged_experiments_equal_the_whole(self):
        whole, summary = self.run_command(0, *SWEEP)
        self.assertEqual(len(untimed_rows(whole)), 24)
        for options in ([], ["--json"]):
            merged, merged_summary = self.run_command(0, "merge", *self.shards(*SWEEP, *options))
            self.assertEqual((untimed_rows(merged), merged_summary), (untimed_rows(whole), summary))

    def test_shards_of_any_algorithms_merge(self):
        for algorithms, rows in (("faithful", 16), ("paper,safe,faithful", 32)):
            whole = untimed_rows(self.run_command(0, *SWEEP, "--algorithm", algorithms)[0])
            merged = untimed_rows(self.run_command(0, "merge", *self.shards(*SWEEP, "--algorithm", algorithms))[0])
            self.assertEqual((merged, len(merged)), (whole, rows))

    def test_a_damaged_shard_is_explained(self):
        shard = self.shards("fuzz", "--seed", 1, "--cases", 30)[0].read_text()
        for old, new, message in [('"ending"', '"endin"', "no field 'ending'"), ('"seed": 1', '"seed": 2', "its seed"),
                                  ('"keep_going": false', '"keep_going": []', "wrong kind"), (",", "", "stops being JSON")]:
            errors = self.run_command(2, "merge", self.write("damaged", shard.replace(old, new)))[1]
            self.assertIn(message, errors)
            self.assertNotIn("json.exception", errors)

    def test_a_seed_that_a_spreadsheet_changed_does_not_merge(self):
        three, one, two = self.shards(*SWEEP)
        seed = one.read_text().splitlines()[2].split(",")[2]
        one.write_text(one.read_text().replace(seed, f"{float(seed):.5E}"))
        self.refuses("a spreadsheet may have rounded it", "merge", one, two, three)

    def test_bad_sets_of_shards_are_refused(self):
        for command in (["fuzz", "--cases", 30], SWEEP):
            stranger = self.write("stranger", self.shards(*command, "--seed", 2)[0].read_text())
            three, one, two = self.shards(*command, "--seed", 1)
            self.refuses("missing: 3", "merge", one, two)
            self.refuses("is repeated", "merge", one, two, two, three)
            self.refuses("another run", "merge", one, two, stranger)
            lines = three.read_text().splitlines(keepends=True)
            for kept in (0, 1, len(lines) - 1):
                self.refuses("cut short", "merge", one, two, self.write("cut", "".join(lines[:kept])))

    def test_a_shard_that_ran_out_of_time_is_refused(self):
        output = self.run_command(3, "fuzz", "--seed", 1, "--cases", 10**12, "--time", 0.05, "--shard", "1/1")[0]
        self.refuses("cut short", "merge", self.write("late", output))

    def test_an_interrupted_experiment_leaves_the_old_results(self):
        old = self.write("results.csv", "old")
        process = self.start("experiment", "--repeats", 10**7, "--out", old)
        self.wait_until(lambda: list(self.folder.glob(".*.partial")))
        process.terminate()
        process.communicate()
        self.assertEqual((process.returncode, old.read_text()), (3, "old"))
        self.assertTrue((self.folder / "results.csv.incomplete").read_text().startswith("case,"))

    def test_a_row_is_regenerated_from_its_seed(self):
        row = untimed_rows(self.run_command(0, *SWEEP, "--loops", "0,0.2", "--calls", 0.1, "--call-offs", 0.4)[0])[-1]
        names = ("seed", "size", "roles", "shape", "signals", "choices", "loops", "calls", "call_offs")
        options = [word for name in names for word in ("--" + name.replace("_", "-"), row[name])]
        self.run_command(0, "generate", "--projectable", "--out", "again", *options)
        again = untimed_rows(self.run_command(0, "experiment", "again")[0])[-1]
        for column in ("sites_removed", "messages", "waiting", "net_saving"):
            self.assertEqual(again[column], row[column])

    def test_the_gift_protocol_saves_net_of_invitations(self):
        rows = untimed_rows(self.run_command(0, "experiment", EXAMPLES / "gift.scr")[0])
        self.assertEqual([(row["algorithm"], row["net_saving"]) for row in rows], [("none", "0"), ("paper", "2.5"), ("safe", "2.5")])


if __name__ == "__main__":
    unittest.main()
