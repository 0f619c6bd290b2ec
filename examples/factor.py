#!/usr/bin/env python3
"""Factor a motion polynomial and verify the result, with liblinkcert through ctypes."""
import json
from ctypes import CDLL, POINTER, byref, c_char_p, c_size_t, c_void_p
from typing import Any

lib = CDLL("liblinkcert.so.0")
lib.lc_job_new.restype = c_void_p
lib.lc_job_message.restype = lib.lc_result_json.restype = c_char_p
lib.lc_job_set.argtypes = [c_void_p, c_char_p, c_char_p]
lib.lc_job_set_data.argtypes = [c_void_p, c_char_p, c_char_p, c_char_p, c_size_t]
lib.lc_job_run.argtypes = [c_void_p, POINTER(c_void_p)]
for function in lib.lc_job_message, lib.lc_job_free, lib.lc_result_json, lib.lc_result_free:
    function.argtypes = [c_void_p]


def run(command: str, design: dict[str, Any], **options: object) -> Any:
    """The JSON that a command gives for a design. Without a result, raise its message."""
    job, result = lib.lc_job_new(command.encode()), c_void_p()
    data = json.dumps(design).encode()
    try:
        status = lib.lc_job_set_data(job, b"input", b"design", data, len(data))
        for name, value in options.items():
            option = name.replace("_", "-")
            status = status or lib.lc_job_set(job, option.encode(), str(value).encode())
        status = status or lib.lc_job_run(job, byref(result))
        if not result or status == 2:
            raise RuntimeError(lib.lc_job_message(job).decode())
        return json.loads(lib.lc_result_json(result))
    finally:
        lib.lc_result_free(result)
        lib.lc_job_free(job)


if __name__ == "__main__":
    curve = [[1, 0, 0, 0, 0, 0, 0, 0], [-1, -2, -1, 0, 0, -1, 1, 0], [-1, 1, 0, 1, -1, 0, 0, -1]]
    factored = run("factor", {"curve": curve}, precision=40)
    for chain in factored["factorizations"]:
        print("chain:", " | ".join(" ".join(joint) for joint in chain))
    print("loop:", factored["linkages"][0]["kind"])
    print("verdict:", run("verify", factored)["verdict"])
