#!/usr/bin/env python3
"""Arguments, streams, terminals and signals."""
import json
import os
import pty
import resource
import shutil
import signal
import subprocess

from command import BENNETT, LINKCERT, PAPER, CommandTest, main

ENDLESS = ("synth", PAPER, "--starts", "1000000000", "--threads", "1")


class Arguments(CommandTest):
    def test_help_and_version(self):
        self.assertIn("Usage:", self.linkcert(status=2).stderr)
        self.assertEqual(self.linkcert("--help").stdout, self.linkcert("help").stdout)
        self.assertEqual(self.linkcert("synth", "--seed", "x", "-h").stdout,
                         self.linkcert("help", "synth").stdout)
        self.assertRegex(self.linkcert("--version").stdout, r"^linkcert \d+\.\d+\.\d+\n$")

    def test_mistakes_get_a_hint(self):
        self.refused("sinth", PAPER, saying="did you mean 'synth'")
        self.refused(PAPER, saying="the commands are synth, factor")
        self.refused("synth", PAPER, "--raduis", "1", saying="did you mean --radius")
        self.refused("synth", PAPER, "--max_reach=1", saying="did you mean --max-reach")
        self.refused("synth", PAPER, "--detour", "1", saying="did you mean --max-detour")
        self.refused("verify", BENNETT, "--seed", "1", saying="does not apply to verify")
        self.refused("synth", PAPER, "-x", saying="unknown option '-x'")

    def test_nonsense_values_are_refused(self):
        for option, values in {
            "radius": ["nan", "inf", "-1", "0", "1x", "1,5", "1e999999999", "[1 +/- 1]", "1/0"],
            "degree": ["0", "7", "-3", "2.5", "3 ", "0x3", "4294967299"],
            "seed": ["-1", "18446744073709551616", "one"],
            "starts": ["0"], "threads": ["0", "100000"], "digits": ["-1", "101"],
            "precision": ["29", "2001"], "max-detour": ["0", "nan", "-inf", "no"],
            "method": ["l", "lm|paper"], "sweep": ["1,,2", "1,", "-1"], "weights": ["1,nan"],
            "json": ["yes"], "output": ["-"], "range": ["5:x"], "format": ["pdf"],
        }.items():
            for wrong in values + [""]:
                self.refused("synth", PAPER, f"--{option}={wrong}", saying=option)
        self.refused("verify", BENNETT, "--tol", "-1e-400", saying="--tol")

    def test_options_that_do_not_go_together_are_refused(self):
        for arguments, saying in (
                (["synth"], "no input"), (["synth", ""], "empty"),
                (["synth", PAPER, PAPER], "takes one file"),
                (["synth", PAPER, "--radius"], "needs a value"),
                (["synth", PAPER, "-o", "--json"], "needs a value"),
                (["synth", PAPER, "--radius", "1", "--features", PAPER], "only one"),
                (["synth", PAPER, "--first-start", "5"], "needs --starts"),
                (["synth", PAPER, "--pdf"], "needs --output"),
                (["synth", "-", "--features", "-"], "standard input"),
                (["factor", BENNETT, "--range", "1:2"], "needs --poses"),
                (["report", BENNETT], "-o DIR")):
            self.refused(*arguments, saying=saying)
        self.assertEqual(self.files(), {})

    def test_the_ways_to_write_an_argument_agree(self):
        shutil.copy(BENNETT, self.folder / "--help")
        expected = self.linkcert("factor", BENNETT, "--json", "--precision", "40").stdout
        again = self.linkcert("factor", "--json", "--precision=40", "--", "--help").stdout
        self.assertEqual(json.loads(again)["linkages"], json.loads(expected)["linkages"])
        for form in ["-o", "a"], ["-o=b"], ["--output", "c"]:
            self.assertEqual(self.linkcert("factor", BENNETT, "-q", *form).stdout, "")
            self.assertIn(form[-1][-1] + "/result.json", self.files())


class Streams(CommandTest):
    def test_users_text_cannot_steer_the_terminal(self):
        evil = "\x1b]0;x\x07\x9b2J\u202e\rZ"
        self.write(evil, {**json.loads(BENNETT.read_text()), "title": evil})
        for arguments, status in ((["factor", evil, "-o", evil + "out"], 0), (["verify", evil], 0),
                                  (["factor", evil, "--json"], 0), ([evil], 2),
                                  (["synth", evil + "?"], 2), (["synth", "--" + evil], 2),
                                  (["synth", "--seed", evil], 2)):
            done = self.linkcert(*arguments, status=status)
            self.assertIn("Z", done.stdout + done.stderr)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x07\x9b\u202e]|\nZ")

    def test_a_failed_write_to_standard_output_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "w") as full, open(writer, "w") as closed:
            for arguments in ["--help"], ["verify", BENNETT], ["synth", PAPER, "--json"]:
                for stream in full, closed:
                    done = self.linkcert(*arguments, stdout=stream, status=2)
                    self.assertRegex(done.stderr, "standard output.*(No space|Broken pipe)")

    def test_a_folder_that_cannot_be_made_is_refused_before_the_search(self):
        self.write("file", "mine")
        for folder in "file", "file/out":
            self.refused(*ENDLESS, "-o", folder, saying=folder + ".*Not a directory")

    def test_a_failed_write_leaves_earlier_results_intact(self):
        self.linkcert("factor", BENNETT, "-o", "out")
        before = self.files()
        done = self.linkcert("synth", PAPER, "-o", "out", status=2, preexec_fn=lambda:
                             resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
        self.assertIn("File too large", done.stderr)
        self.assertNotIn("Wrote", done.stdout)
        self.assertEqual(self.files(), before)

    def test_a_long_run_shows_progress_on_a_terminal_and_stops_at_ctrl_c(self):
        self.linkcert("factor", BENNETT, "-o", "out")
        before = self.files()
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([LINKCERT, *ENDLESS, "-o", "out"], cwd=self.folder, stderr=terminal,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as process:
            os.close(terminal)
            shown = os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
        self.assertRegex(shown, rb"^\r.*: \d+%")
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual(self.files(), before)

    def test_a_long_run_is_silent_in_a_pipe(self):
        with self.assertRaises(subprocess.TimeoutExpired) as stopped:
            self.linkcert(*ENDLESS, timeout=1)
        self.assertFalse(stopped.exception.stderr)


if __name__ == "__main__":
    main()
