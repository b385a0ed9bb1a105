"""Makes gdb print the numbers of --int=big. `whilec -g` puts this script in the executable."""
import struct
import sys
from typing import Optional

import gdb


class NumberPrinter:
    def __init__(self, value: gdb.Value) -> None:
        self.value = value

    def to_string(self) -> str:
        small = int(self.value["small"])
        if not self.value["isLarge"]:
            return str(small)
        read = gdb.selected_inferior().read_memory
        _, size, limbs = struct.unpack("iiP", read(2 * small, 16))  # GMP's mpz_t
        magnitude = int.from_bytes(read(limbs, 8 * abs(size)), "little")
        return str(-magnitude if size < 0 else magnitude)


def printer_for(value: gdb.Value) -> Optional[NumberPrinter]:
    return NumberPrinter(value) if value.type.strip_typedefs().name == "big_integer" else None


if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
gdb.pretty_printers.append(printer_for)
