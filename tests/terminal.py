"""A real pseudo-terminal with an emulated screen, for the tests and the benchmarks."""

import fcntl
import os
import select
import struct
import subprocess
import termios
import time

import pyte

from .support import MATCHDIV


class Terminal:
    def __init__(self, *arguments, size=(120, 40), env=None, command=None, answers=True):
        self.master, self.slave = os.openpty()
        self.settings_before = termios.tcgetattr(self.slave)
        self.screen = pyte.Screen(*size)
        if answers:
            self.screen.write_process_input = self.send
        self._stream = pyte.ByteStream(self.screen)
        self.output = bytearray()
        self.bytes_a_second = None  # of a slow link, which buffers without limit as SSH does
        self.backlog = bytearray()
        self._delivered_at = time.monotonic()
        self.resize(*size)
        inherited = {k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
        self.process = subprocess.Popen(
            command or [MATCHDIV, *map(str, arguments)],
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            env=inherited | {"TERM": "xterm-256color", "COLORTERM": "truecolor"} | (env or {}),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.hang_up()
        os.close(self.slave)

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", lines, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys if isinstance(keys, bytes) else keys.encode())

    def read(self):
        if select.select([self.master], [], [], 0.002)[0]:
            data = os.read(self.master, 65536)
            self.output += data
            self.backlog += data

    def pump(self, seconds=0.0):
        deadline = time.monotonic() + seconds
        while True:
            self.read()
            now = time.monotonic()
            arrived = len(self.backlog)
            if self.bytes_a_second:
                arrived = int((now - self._delivered_at) * self.bytes_a_second)
            self._delivered_at = now
            # The emulator does not know the keyboard protocol's sequences.
            self._stream.feed(bytes(self.backlog[:arrived]).replace(b"\x1b[<u", b""))
            del self.backlog[:arrived]
            if now >= deadline:
                return

    def line(self, y):
        return "".join(self.screen.buffer[y][x].data for x in range(self.screen.columns))

    @property
    def text(self):
        return "\n".join(map(self.line, range(self.screen.lines)))

    def wait_for(self, text, seconds=90, line=None):
        deadline = time.monotonic() + seconds
        while text not in (self.text if line is None else self.line(line)):
            assert time.monotonic() < deadline, f"{text!r} never showed in\n{self.text}"
            self.pump()

    def wait_for_exit(self, seconds=30):
        deadline = time.monotonic() + seconds
        while self.process.poll() is None:
            assert time.monotonic() < deadline, "the process is still there"
            self.pump(0.01) if self.master is not None else time.sleep(0.005)
        if self.master is not None:
            self.pump(0.05)
        return self.process.returncode
