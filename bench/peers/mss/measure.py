"""Runs a command, then prints its wall seconds, processor seconds and peak memory in MB.

measure.py [--cores COUNT] COMMAND...    Only Linux can limit the cores.
"""

import os
import resource
import subprocess
import sys
import time

command = sys.argv[1:]
if command[0] == "--cores":
    count, command = int(command[1]), command[2:]
    cores = sorted(os.sched_getaffinity(0))
    if len(cores) < count:
        sys.exit(f"this comparison needs {count} cores; run it where there are that many")
    os.sched_setaffinity(0, cores[:count])
start = time.perf_counter()
subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
seconds = time.perf_counter() - start
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(seconds, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6)
