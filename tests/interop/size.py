"""Prints the size that a bmat8 file generates, and writes the matrices as libsemigroups shows them."""

import sys
from pathlib import Path

from libsemigroups_pybind11 import BMat8, FroidurePin, ReportGuard

quiet = ReportGuard(False)
generators: list[BMat8] = [BMat8(int(line)) for line in Path(sys.argv[1]).read_text().split()]
Path(sys.argv[2]).write_text(repr(generators))
print(FroidurePin(generators).size())
