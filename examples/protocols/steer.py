#!/usr/bin/env python3
"""Steers a run through the monitor's routes, as a PsychoPy experiment would.

    trough run --source 'sim:rda?channels=64' --protocol mu-tms.toml --trigger-out sim:triggerbox \\
      --set block.trials=5 --set block.rest-s=3600 --record raw.vhdr --monitor 8080 --disarmed
    python3 steer.py 8080 2 1

The long rest makes each block wait until it is chosen. Copy the class into your experiment, and
call it between frames: each call waits for its answer, and a marker is placed when it arrives.
"""

from __future__ import annotations

import argparse
import http.client
import json
import sys
import time
from contextlib import closing
from typing import Any

POLL_SECONDS = 0.1
TIMEOUT_SECONDS = 5


class TroughError(Exception):
    """The run refused a command, or the command did not have its usual effect."""


class Trough:
    """One run. If another takes over its port, only `disarm` reaches that one."""

    def __init__(self, port: int) -> None:
        self._port = port
        self._run_id: str = self._request("GET", "status")["runId"]

    def status(self) -> Any:
        return self._request("GET", f"status?runId={self._run_id}")

    def progress(self) -> Any:
        """The protocol's state, its block, and the trials given in each condition."""
        return self.status()["health"]["triggers"]["progress"]

    def mark(self, text: str) -> None:
        self._command("marker", text=text)

    def arm(self) -> None:
        self._start("triggers", armed=True)

    def disarm(self) -> None:
        self._request("POST", "triggers", {"armed": False})

    def hold(self) -> None:
        self._command("hold", held=True)

    def release(self) -> None:
        self._start("hold", held=False)

    def choose_block(self, block: int) -> None:
        self._start("block", block=block)

    def _start(self, route: str, **fields: object) -> None:
        """Dates the command, so that it is refused if it is delayed or a stop overtakes it."""
        self._command(route, seenMicros=self.status()["clockMicros"], **fields)

    def _command(self, route: str, **fields: object) -> None:
        answer = self._request("POST", f"{route}?runId={self._run_id}", fields)
        if not answer["ok"]:
            raise TroughError(answer["message"])

    def _request(self, method: str, route: str, fields: object = None) -> Any:
        body = None if fields is None else json.dumps(fields).encode()
        server = http.client.HTTPConnection("127.0.0.1", self._port, timeout=TIMEOUT_SECONDS)
        with closing(server):
            server.request(method, f"/api/{route}", body, {"Content-Type": "application/json"})
            response = server.getresponse()
            text = response.read().decode()
        if response.status != http.client.OK:
            raise TroughError(text.strip())
        return json.loads(text)


def run_blocks(trough: Trough, blocks: list[int], instruction_seconds: float) -> None:
    trough.hold()
    # Only once: if the operator disarms later, that stands.
    trough.arm()
    for block in blocks:
        trough.choose_block(block)
        trough.mark(f"instructions for block {block}")
        time.sleep(instruction_seconds)  # Here an experiment shows them.
        trough.release()
        while True:
            progress = trough.progress()
            if progress["block"] != block or progress["state"] in ("resting", "finished"):
                break
            time.sleep(POLL_SECONDS)  # Here it draws its task.
        trough.hold()
        trials = ", ".join(f"{each['name']} {each['given']}" for each in progress["conditions"])
        print(f"after block {block}: {trials}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Runs a protocol's blocks in the order given.")
    parser.add_argument("port", type=int, help="that of --monitor")
    parser.add_argument("blocks", type=int, nargs="+", help="counted from 1")
    parser.add_argument("--instructions", type=float, default=2, metavar="SECONDS")
    options = parser.parse_args()
    try:
        trough = Trough(options.port)
        try:
            run_blocks(trough, options.blocks, options.instructions)
        finally:
            trough.disarm()
    except TroughError as failure:
        sys.exit(str(failure))
    except (OSError, http.client.HTTPException) as failure:
        sys.exit(f"no answer on port {options.port} ({failure}); see the run's terminal")


if __name__ == "__main__":
    main()
