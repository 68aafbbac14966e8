"""Starting, calling and restarting the Python that has relxl."""

from __future__ import annotations

import json
import os
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NamedTuple, cast

SETTINGS = "settings.json"
_LOG = "python.log"
_PAUSE_AFTER_FAILED_START = 3.0
_PATIENCE = 120.0  # seconds


class NoAnswerError(Exception):
    """The Python could not be started, died, or took too long. The message is for the user."""


class Reply(NamedTuple):
    grid: list[list[Any]]
    """An error value is ``{"error": "#N/A"}``, here and in the arguments."""
    message: str


class Client:
    """Calls the Python that `folder`'s settings name. Nothing in a document has any say in that."""

    def __init__(self, folder: Path) -> None:
        self.settings = json.loads((folder / SETTINGS).read_text(encoding="utf-8"))
        self._folder = folder
        self._process: subprocess.Popen[bytes] | None = None
        self._deadline = float("inf")
        self._failed_start = (float("-inf"), "")

    def call(self, name: str, arguments: list[Any]) -> Reply:
        if self._process is None or self._process.poll() is not None:
            self._start()
        return Reply(*json.loads(self._exchange(json.dumps([name, arguments]).encode() + b"\n")))

    def audit(self, workbook: Path) -> Any:
        """What `relxl._headless.audit` finds in a file. It runs apart, so the server stays small and stays up."""
        try:
            with self._python(["relxl._headless.audit", str(workbook)], subprocess.PIPE) as process:
                try:
                    found, complaint = process.communicate(timeout=_PATIENCE)
                finally:
                    process.kill()
        except subprocess.TimeoutExpired:
            raise NoAnswerError(f"relxl gave no answer in {_PATIENCE:g} seconds; use relxl recalc") from None
        except OSError as error:
            raise NoAnswerError(
                f"{self.settings['python']} cannot start ({error.strerror}); run relxl doctor"
            ) from None
        if process.returncode:
            raise NoAnswerError(complaint.decode(errors="replace").strip().rpartition("\n")[2] or "relxl stopped")
        return json.loads(found.splitlines()[-1])

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _start(self) -> None:
        """A failed start is remembered for a moment, so that a thousand cells do not each wait for their own."""
        when, sentence = self._failed_start
        if time.monotonic() < when + _PAUSE_AFTER_FAILED_START:
            raise NoAnswerError(sentence)
        self.close()
        try:
            with (self._folder / _LOG).open("wb") as log:
                self._process = self._python(["relxl._calc.server"], log)
            threading.Thread(target=self._end_if_late, args=(self._process,), daemon=True).start()
            while self._exchange(b"") != b"ready\n":  # a sitecustomize may print first
                pass
        except (OSError, NoAnswerError) as error:
            reason = error.strerror if isinstance(error, OSError) else self._last_words()
            sentence = f"{self.settings['python']} cannot start relxl ({reason}); run relxl doctor"
            self._failed_start = (time.monotonic(), sentence)
            raise NoAnswerError(sentence) from None

    def _python(self, command: list[str], log: IO[bytes] | int) -> subprocess.Popen[bytes]:
        # LibreOffice points these variables at its own Python.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        return subprocess.Popen(
            [self.settings["python"], "-P", "-m", *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env={**environment, **self.settings["environment"]},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _exchange(self, request: bytes) -> bytes:
        assert self._process is not None
        requests, replies = cast("IO[bytes]", self._process.stdin), cast("IO[bytes]", self._process.stdout)
        deadline = self._deadline = time.monotonic() + _PATIENCE
        reply = b""
        with suppress(OSError):
            requests.write(request)
            requests.flush()
            reply = replies.readline()
        self._deadline = float("inf")
        if reply.endswith(b"\n"):
            return reply
        self.close()
        if time.monotonic() > deadline:
            raise NoAnswerError(f"relxl gave no answer in {_PATIENCE:g} seconds; give it less at a time")
        raise NoAnswerError("relxl's Python stopped during this call; press Ctrl+Shift+F9 to calculate again")

    def _end_if_late(self, process: subprocess.Popen[bytes]) -> None:
        """Windows cannot read a pipe with a time limit, but ending the process ends the read on every system."""
        while process.poll() is None:
            if time.monotonic() > self._deadline:
                process.kill()
            time.sleep(0.25)

    def _last_words(self) -> str:
        lines = (self._folder / _LOG).read_text(encoding="utf-8", errors="replace").strip().splitlines()
        return lines[-1] if lines else "it gave no reason"
