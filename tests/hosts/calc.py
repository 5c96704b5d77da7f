"""Real headless Calc, with the extension installed in a scratch profile.

Only the system's Python has UNO, so `calc_driver.py` runs there, and is sent commands as JSON.
"""

import json
import os
import pwd
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

LAST_ROW = 2**20


class Calc:
    """Each method of the driver's Session, by name. Files belong in `folder`."""

    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder

    def __getattr__(self, command):
        def send(*arguments):
            print(json.dumps([command, *arguments]), file=self.driver.stdin, flush=True)
            answer = self.driver.stdout.readline()
            assert answer, f"the driver stopped during {command}"
            return json.loads(answer)

        return send


@contextmanager
def start(extension):
    # unopkg refuses to install into root's own profile.
    nobody = pwd.getpwnam("nobody")
    other = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
    account = other if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        driver = shutil.copy(Path(__file__).with_name("calc_driver.py"), folder)
        extension = shutil.copy(extension, folder)
        if account:
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
        env = {"HOME": scratch, "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
        options = {**account, "cwd": folder, "env": env, "text": True}
        # A new profile's first start drops the extensions that are in it, so that comes first.
        for command in (
            ["soffice", "--headless", "--terminate_after_init"],
            ["unopkg", "add", extension],
        ):
            subprocess.run(command, check=True, timeout=120, **options)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen(["/usr/bin/python3", driver], **pipes, **options) as process:
            yield Calc(process, folder)
