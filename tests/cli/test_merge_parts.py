"""Long runs lose nothing."""
import csv
import io
import json
import os
import resource
import shlex
import signal
import unittest

from harness import CommandTest, needs

# Answers as `cat` does, but holds back its third answer for as long as the file `hold` is there.
HOLDS = "read -r line; echo >> asked; while [ -e hold ] && [ $(wc -l < asked) -ge 3 ]; do sleep 0.01; done; printf '%s\\n' \"$line\""
SWEEP = ["experiment", "--size", "10,20", "--shape", "comb", "--repeats", 4]
PROGRAM = ["--program", "mine", HOLDS, "--timeout", 100, "--jobs", 1, "--baseline", "mine"]


def untimed(text):
    return [dict(row, seconds=None) for row in csv.DictReader(io.StringIO(text))]


def rest_in(errors):
    place, command = errors.partition("this part is in ")[2].splitlines()[:2]
    return place.partition(";")[0], shlex.split(command)[1:]


class Resuming(CommandTest):
    def interrupted(self, *command, status=3, how=signal.SIGINT):
        """Standard output and standard error of a run that is stopped at its third question."""
        hold, asked = self.write("hold", ""), self.write("asked", "")
        process = self.start(*command)
        self.wait_until(lambda: len(asked.read_text()) >= 3)
        process.send_signal(how)
        process.wait()
        hold.unlink()
        printed = process.communicate()
        self.assertEqual(process.returncode, status, printed)
        return printed

    def test_the_parts_of_a_search_make_the_whole(self):
        tested = ["--under-test", HOLDS, "--timeout", 100, "--jobs", 1, "--property", "soundness"]
        for command in (["fuzz", "--cases", 30, *tested], ["exhaust", "--size", 1, *tested]):
            first, rest = rest_in(self.interrupted(*command)[1])
            output, errors = self.interrupted(*rest)
            second, last = self.write("second.json", output), rest_in(errors)[1]
            self.assertEqual((rest[1:3], last[1:3]), (["--skip", "2"], ["--skip", "4"]))
            third = self.write("third.json", self.run_command(0, *last)[0])
            whole = self.run_json(0, rest[0], *rest[3:])
            self.assertEqual(dict(self.run_json(0, "merge", third, first, second), seconds=None), dict(whole, seconds=None))
            self.refuses("does not go on", "merge", first, third)
            self.refuses("lacks the part with its first 2 cases", "merge", second, third)
            self.refuses("cut short", "merge", first, second)

    def test_merge_passes_over_an_empty_part_and_names_the_rest(self):
        command = ["fuzz", "--seed", 1, "--cases", 30, "--under-test", HOLDS, "--timeout", 100, "--jobs", 1, "--property", "soundness"]
        first, rest = rest_in(self.interrupted(*command)[1])
        printed = shlex.split(self.run_command(2, "merge", first)[1].splitlines()[-1])[1:]
        last = self.write("last.json", self.run_command(0, *printed)[0])
        empty = json.loads(last.read_text())
        empty.update(ending="interrupted", cases=0, statistics=dict(empty["statistics"], cases=0))
        self.assertEqual(self.run_json(0, "merge", first, self.write("empty.json", json.dumps(empty)), last)["cases"], 30)

    def test_a_part_is_saved_though_nobody_reads_the_output_any_more(self):
        for options in ([], ["--json"]):
            hold, asked = self.write("hold", ""), self.write("asked", "")
            reader, writer = os.pipe()
            process = self.start("fuzz", "--seed", 1, "--under-test", HOLDS, "--timeout", 100, "--jobs", 1, "--out", "saved", *options,
                                 "--property", "soundness", stdout=writer, stderr=writer)
            os.close(writer)
            self.wait_until(lambda: len(asked.read_text()) >= 3)
            os.close(reader)
            process.send_signal(signal.SIGINT)
            process.wait()
            hold.unlink()
        self.assertEqual([json.loads(part.read_text())["cases"] for part in self.folder.glob("saved/fuzz-*")], [2, 2])

    def test_a_second_interrupted_experiment_replaces_no_rows(self):
        places = [rest_in(self.interrupted(*SWEEP, *PROGRAM, "--out", "rows.csv")[1])[0] for _ in range(2)]
        self.assertEqual(places, ["rows.csv.incomplete", "rows.csv.incomplete.2"])
        self.assertTrue(all((self.folder / place).exists() for place in places))

    def test_parts_from_two_commands_of_one_name_are_refused(self):
        first, rest = rest_in(self.interrupted(*SWEEP, *PROGRAM, "--out", "rows.csv")[1])
        self.run_command(0, *("cat" if word == HOLDS else word for word in rest))
        self.refuses("another run", "merge", first, "rows.rest.csv")

    def test_a_run_that_keeps_going_has_shrunk_what_it_found(self):
        command = ["fuzz", "--seed", 1, "--cases", 10_000, "--size", 12, "--property", "confluent", "--keep-going",
                   "--jobs", 1, "--out", "saved"]
        process = self.start(*command)
        self.wait_until(lambda: list(self.folder.glob("saved/*.shrunk.lgt")))
        process.terminate()
        first, rest = rest_in(process.communicate()[1])
        second = self.write("second.json", self.run_command(1, *rest)[0])
        whole = self.run_json(1, *command[:-2])
        self.assertEqual(dict(self.run_json(1, "merge", first, second), seconds=None), dict(whole, seconds=None))

    def test_the_parts_of_an_experiment_make_the_whole(self):
        whole, summary = self.run_command(0, *SWEEP, *PROGRAM)
        first, rest = rest_in(self.interrupted(*SWEEP, *PROGRAM, "--out", "rows.csv")[1])
        second, last = rest_in(self.interrupted(*rest)[1])
        self.run_command(0, *last)
        self.assertEqual((first, second), ("rows.csv.incomplete", "rows.rest.csv.incomplete"))
        self.assertEqual(self.run_command(0, "merge", first, second, "rows.rest.rest.csv", "--out", "rows.csv")[0], summary)
        self.assertEqual(untimed((self.folder / "rows.csv").read_text()), untimed(whole))

    def test_an_interrupted_shard_goes_on_too(self):
        for options in ([], ["--json"]):
            output, errors = self.interrupted(*SWEEP, *PROGRAM, "--shard", "2/2", *options)
            parts = [output, self.run_command(0, *rest_in(errors)[1])[0], self.run_command(0, *SWEEP, *PROGRAM, "--shard", "1/2")[0]]
            merged = self.run_command(0, "merge", *(self.write(f"part-{k}", text) for k, text in enumerate(parts)))[0]
            self.assertEqual(untimed(merged), untimed(self.run_command(0, *SWEEP, *PROGRAM)[0]))

    def test_the_first_part_of_another_experiment_is_refused(self):
        other = self.write("other.csv", self.run_command(0, *SWEEP, "--roles", 3)[0])
        self.refuses("does not go on", "merge", other, self.write("rest.csv", self.run_command(0, *SWEEP, "--skip", 2)[0]))
        self.refuses("only 8 cases", *SWEEP, "--skip", 9)

    @needs("/dev/full")
    def test_a_failed_write_ends_an_experiment_at_once_and_keeps_its_rows(self):
        endless = ["experiment", "--repeats", 10**8]
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.run_command(4, *endless, stdout=full)[1])
        self.assertIn("No space left", self.run_command(4, *endless, "--out", "/dev/full")[1])
        small_disk = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))}
        self.assertIn("File too large", self.run_command(4, *endless, "--out", "endless.csv", **small_disk)[1])
        first, rest = rest_in(self.run_command(4, *SWEEP, "--out", "rows.csv", **small_disk)[1])
        self.assertEqual(len(untimed((self.folder / first).read_text())), 3 * int(rest[2]))
        self.run_command(0, *rest)
        self.assertEqual(untimed(self.run_command(0, "merge", first, "rows.rest.csv")[0]), untimed(self.run_command(0, *SWEEP)[0]))

    def test_the_file_of_a_killed_run_is_named_and_that_of_a_running_one_is_not(self):
        self.interrupted(*SWEEP, *PROGRAM, "--out", "rows.csv", status=-signal.SIGKILL, how=signal.SIGKILL)
        left, = self.folder.glob(".*.partial")
        running = self.start("experiment", "--repeats", 10**7, "--jobs", 1, "--out", "long.csv")
        self.wait_until(lambda: sum(file.stat().st_size > 0 for file in self.folder.glob(".*.partial") if file.exists()) == 2)
        errors = self.run_command(0, *SWEEP, *PROGRAM, "--skip", 2, "--out", "rest.csv")[1]
        running.terminate()
        running.communicate()
        self.assertEqual([word for word in errors.split() if word.endswith(".partial")], [str(left.resolve())])
        self.assertEqual(len(untimed(self.run_command(0, "merge", left, "rest.csv")[0])), 32)


if __name__ == "__main__":
    unittest.main()
