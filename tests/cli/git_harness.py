"""Shell scripts that make small repositories, with git's settings kept apart from the user's."""
import subprocess

from harness import CommandTest

PRELUDE = """set -e
p() { echo "global protocol ${2:-P}(role A, role B) { $1() from A to B; }"; }
save() { git add -A; git commit -qm saved --allow-empty; }
gate() { lightcheck diff --fail-on break --against "$@"; }
"""
PLAIN = "git init -q -b main r; cd r; mkdir protocols; p a >protocols/P.nuscr; save; "
LIBRARY = """git init -q -b main lib; cd lib; p a >P.nuscr; save; git tag v1
p b >P.nuscr; save; save; git tag v2; p c >P.nuscr; save; cd ..; """
BUMPED = LIBRARY + """git init -q -b main r; cd r; mkdir protocols; p z Z >protocols/Z.nuscr
git submodule add -q "file://$TOP/lib" protocols/shared; git -C protocols/shared checkout -q v1; save
git -C protocols/shared checkout -q v2; save; """


class GitTest(CommandTest):
    def setUp(self):
        super().setUp()
        settings = {"protocol.file.allow": "always", "gc.auto": "0", "user.name": "t", "user.email": "t@example.org",
                    "uploadpack.allowFilter": "true"}
        config = self.write("config", "")
        self.environment.update(GIT_CONFIG_GLOBAL=str(config), GIT_CONFIG_NOSYSTEM="1", GIT_CEILING_DIRECTORIES=str(self.folder.parent))
        for key, value in settings.items():
            subprocess.run(["git", "config", "--file", config, key, value], check=True)

    def shell(self, status, script, folder="."):
        """Standard output and error together. `status` may be a tuple."""
        (self.folder / folder).mkdir(exist_ok=True)
        process = subprocess.run(["bash", "-c", f"{PRELUDE}TOP=$PWD\n{script}"], cwd=self.folder / folder, env=self.environment,
                                 text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertIn(process.returncode, status if isinstance(status, tuple) else (status,), f"{script}\n{process.stdout}")
        return process.stdout
