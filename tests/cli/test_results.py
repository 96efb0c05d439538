import subprocess
import unittest

from harness import EXAMPLES, CommandTest, needs

GIFT = EXAMPLES / "gift.lgt"
STRANDED = EXAMPLES / "stranded.lgt"


class Results(CommandTest):
    """The JSON fields and exit statuses that scripts rely on."""

    def test_sites_and_lighten(self):
        self.assertEqual(self.run_json(0, "sites", GIFT)["sites"][1],
                         {"site": 2, "action": "req->issuer:no5()", "declaration": "main", "dismissal": True})
        result = self.run_json(0, "lighten", GIFT, "--site", 1)
        self.assertEqual((result["removed"], result["kept"]), (2, 1))
        self.assertIn("call l1", result["protocol"])

    def test_lighten_warns_only_when_it_strands_a_role(self):
        self.assertIn("--algorithm safe", self.run_command(0, "lighten", STRANDED)[1])
        self.assertNotIn("warning", self.run_command(0, "lighten", GIFT)[1])

    def test_safe_refuses_an_unprojectable_input(self):
        stranding = "a->b:{p. b->c:q(int). end, r. end}"
        self.assertEqual(self.run_json(1, "lighten", "-", "--algorithm", "safe", stdin=stranding)["failures"][0]["role"], "c")
        self.assertEqual(self.run_json(3, "verify", "-", "--algorithm", "safe", stdin=stranding)["verdict"], "inconclusive")
        self.assertIs(self.run_json(1, "project", "-", stdin=stranding)["projectable"], False)
        self.assertEqual(self.run_json(0, "project", "-", "--role", "b", stdin=stranding)["failures"], [])

    def test_traces(self):
        result = self.run_json(0, "traces", GIFT)
        self.assertEqual((len(result["traces"]), result["traces"][0], result["complete"]), (14, [], True))
        self.assertIs(self.run_json(0, "traces", GIFT, "--depth", 2)["complete"], False)
        self.assertIs(self.run_json(3, "traces", EXAMPLES / "stop_loop.lgt")["complete"], False)

    def test_equiv(self):
        light = EXAMPLES / "gift_lightened.lgt"
        self.assertEqual(self.run_json(0, "equiv", GIFT, light)["verdict"], "equivalent")
        self.assertEqual(self.run_json(3, "equiv", GIFT, light, "--depth", 1)["verdict"], "inconclusive")
        result = self.run_json(1, "equiv", light, GIFT, "--semantics", "strict")
        self.assertEqual((result["verdict"], result["only_in"], result["trace"][-1]), ("different", "right", "req->issuer:no5()"))

    def test_a_counterexample_is_reproduced_by_its_command(self):
        found, = self.run_json(1, "fuzz", "--seed", 1, "--mutant", "hole-drops-continuation")["counterexamples"]
        self.assertLessEqual(found["size"], 4)
        self.assertEqual(self.run_json(1, *found["reproduce"].split()[1:])["counterexamples"], [found])

    def test_scribble_is_recognised_on_standard_input(self):
        self.assertEqual(len(self.run_json(0, "sites", "-", stdin=(EXAMPLES / "gift.scr").read_text())["sites"]), 3)

    def test_imports(self):
        self.write("root/a/Main.scr", "module a.Main; import b.Lib as L; global protocol P(role A, role B) { do L.Q(B, A); }")
        self.write("other/b/Lib.scr", "module b.Lib; global protocol Q(role X, role Y) { m() from X to Y; }")
        self.refuses("cannot find module 'b.Lib'", "convert", "root/a/Main.scr")
        self.assertEqual(self.run_command(0, "convert", "root/a/Main.scr", "--import-path", "other")[0], "P = B -> A : m(). end\n")
        self.write("root/b/Lib.scr", "module b.Lib; import a.Main; global protocol Q(role X, role Y) { do a.Main.P(X, Y); }")
        self.refuses("import cycle", "convert", "root/a/Main.scr")

    def test_a_large_protocol_is_verified_by_samples_and_says_so(self):
        self.run_command(0, "generate", "--seed", 1, "--size", 100000, "--out", "large")
        self.assertIn("sample with seed 1", self.run_command(0, "verify", "large")[0])

    def rendered(self, name):
        return subprocess.run(["dot", "-Tsvg", self.folder / name], check=True, capture_output=True, text=True).stdout

    @needs("dot")
    def test_pictures_show_the_trouble(self):
        self.run_command(1, "verify", STRANDED, "--property", "projectable", "--no-shrink", "--dot", "stranded.dot")
        self.assertIn("warehouse must", self.rendered("stranded.dot"))
        self.run_command(1, "equiv", GIFT, STRANDED, "--dot", "different.dot")
        self.assertIn("cannot do", self.rendered("different.dot"))

    @needs("dot")
    def test_names_stay_text(self):
        odd = r'"\\N&amp;" -> "}%$" : "\"];x[_#". end'
        self.run_command(0, "convert", "-", "--out", "odd.dot", stdin=odd)
        self.assertIn(r"\\N&amp;amp;", self.rendered("odd.dot"))
        self.assertIn(r"\texttt{\}\%\$}", self.run_command(0, "convert", "-", "--to", "latex", stdin=odd)[0])


if __name__ == "__main__":
    unittest.main()
