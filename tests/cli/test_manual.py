#!/usr/bin/env python3
"""The help, the man page, bash completion and docs/commands.md all tell the same story."""
import re
import shlex

from command import SOURCE, CommandTest, main


class Manual(CommandTest):
    def setUp(self):
        super().setUp()
        listed = self.linkcert("--help").stdout.split("\n\n")[1]
        self.helps = {command: self.linkcert(command, "--help").stdout
                      for command in re.findall(r"^  (\w+)", listed, re.MULTILINE)}
        self.assertLessEqual({"synth", "factor", "verify", "report"}, set(self.helps))

        self.options = {}  # "--name VALUE": the commands that take it, and its default
        for command, text in self.helps.items():
            for usage, rest in re.findall(r"^  (?:-., )?(--\S+(?: \S+)?)(.*(?:\n {9}.*)*)", text,
                                          re.MULTILINE):
                default = "".join(re.findall(r"\(default: (\S+)\)", rest))
                self.options.setdefault(usage, ([], default))[0].append(command)

    def completions(self, *words):
        script = f"""source {shlex.quote(str(SOURCE / "src/cli/completion/linkcert"))}
            COMP_WORDS=(linkcert {shlex.join(words)}) COMP_CWORD={len(words)}
            _linkcert; echo "${{COMPREPLY[@]}}" """
        return set(self.shell(script).split())

    def test_each_help_fits_a_terminal_and_its_example_runs(self):
        (self.folder / "examples").symlink_to(SOURCE / "examples")
        self.shell("linkcert synth examples/paper.csv --json > part-0.json")
        for command, text in self.helps.items():
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            (example,) = re.findall(f"Example:\n  (linkcert {command} .*)", text)
            self.shell(example)

    def test_the_page_of_commands_has_each_option_with_its_commands_and_default(self):
        page = (SOURCE / "docs/commands.md").read_text()
        rows = re.findall(r"^\| `(--.*?)` \| (.*?) \| (\S*) ?\| ", page, re.MULTILINE)
        documented = {usage.replace("\\|", "|"):
                      (list(self.helps) if commands == "all" else commands.split(", "), default)
                      for usage, commands, default in rows}
        self.assertEqual(documented, self.options)
        self.assertEqual(re.findall(r"^\| `linkcert (\w+)", page, re.MULTILINE), list(self.helps))

    def test_the_man_page_has_each_command_and_option(self):
        page = (SOURCE / "docs/linkcert.1").read_text().replace("\\-", "-")
        page = re.sub(r'\\f[BIR]|^\.B[IR]? |"', "", page, flags=re.MULTILINE)
        entries = [entry.split("\n")[0] for entry in page.split(".TP\n")[1:]]
        usages = {" ".join(re.sub("^-., ", "", entry).split()) for entry in entries}
        self.assertEqual(usages, {*self.options, *self.helps, "0", "1", "2", "3"})
        for usage, (_, default) in self.options.items():
            text = page.split(".SH OPTIONS")[1].split(".TP\n")
            (entry,) = [part for part in text if re.match(f"(-., )?{usage.split()[0]}\\s", part)]
            self.assertIn(default, entry)

    def test_completion_offers_commands_options_choices_and_files(self):
        self.assertEqual(self.completions(""), {*self.helps, "--help", "--version"})
        for command in self.helps:
            names = {usage.split()[0] for usage, (commands, _) in self.options.items()
                     if command in commands}
            self.assertEqual(self.completions(command, "--"), names | {"--help"})
        self.assertEqual(self.completions("synth", "--method", ""), {"lm", "paper"})
        self.assertEqual(self.completions("synth", "--method", "=", "p"), {"paper"})
        self.write("poses.csv", "")
        (self.folder / "plots").mkdir()
        self.assertEqual(self.completions("synth", "--json", "p"), {"poses.csv", "plots"})
        self.assertEqual(self.completions("synth", "-o", "p"), {"plots"})
        self.assertEqual(self.completions("synth", "--seed", ""), set())


if __name__ == "__main__":
    main()
