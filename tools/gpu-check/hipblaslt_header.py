"""Prints a C header for hipBLASLt, made from AMD's Python bindings, which are made from theirs."""

import re
from pathlib import Path

from rocm.bindings import hipblas, hipblaslt


def enum(module, name):
    members = getattr(module, name).__members__.items()
    return "typedef enum { %s } %s;" % (", ".join(f"{k} = {int(v)}" for k, v in members), name)


print("#pragma once\n#include <hip/hip_runtime_api.h>\n#include <hip/library_types.h>")
print('extern "C" {')
for shared in ("hipblasStatus_t", "hipblasOperation_t", "hipblasComputeType_t"):
    print(enum(hipblas, shared))

declarations = Path(hipblaslt.__file__).with_name("cyhipblaslt.pxd").read_text()
for head, body in re.findall(r"^    (c\w*def .*)\n((?:        .*\n)*)", declarations, re.M):
    name = head.split()[-1].rstrip(":")
    if " enum " in head:
        print(enum(hipblaslt, name))
    elif " struct " in head:
        print("typedef struct %s { %s } %s;" % (name, body.replace("\n", ";"), name))
    elif head.startswith("ctypedef"):
        print(head[1:] + ";")
for function in re.findall(r"^cdef (hipblasStatus_t .*\)) except", declarations, re.M):
    print(function + ";")
print("}")
