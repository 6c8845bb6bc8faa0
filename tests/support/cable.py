"""Joins standard input and output to a new pseudo-terminal, linked at the path given, until the input ends."""

import os
import shutil
import sys
import threading
import tty

instrument, port = os.openpty()
tty.setraw(port)
os.symlink(os.ttyname(port), sys.argv[1])


def copy(source: int, target: int) -> None:
    shutil.copyfileobj(open(source, "rb", 0, closefd=False), open(target, "wb", 0, closefd=False))


threading.Thread(target=copy, args=(instrument, 1), daemon=True).start()
print("plugged in", file=sys.stderr, flush=True)
copy(0, instrument)
os.unlink(sys.argv[1])
os._exit(0)
