"""What include/qprod.h declares. A type is a string such as "double" or "qprod_complex*", without const."""

import re

from support import ROOT

TEXT = re.sub(r"/\*.*?\*/|\bconst\b", "", (ROOT / "include/qprod.h").read_text(), flags=re.S)


def declared(declaration):
    """The name and the type in "double *bound"."""
    kind, name = re.fullmatch(r"\s*(.*?)(\w+)\s*", declaration, re.S).groups()
    return name, "".join(kind.split())


# For each name after "qprod_": the type returned, and the types of the arguments.
FUNCTIONS = {
    name: (returned.replace(" ", ""), [declared(one)[1] for one in arguments.split(",") if one != "void"])
    for returned, name, arguments in re.findall(r"(\w+ \*?)qprod_(\w+)\(([^)]*)\);", TEXT)
}
# The functions that FORTRAN 77 has a subroutine for, and the symbols of those.
IN_FORTRAN_77 = {name for name in FUNCTIONS if name.endswith(("_bound", "_deriv"))}
IN_FORTRAN_77 |= {"log_" + name.removesuffix("_bound") for name in FUNCTIONS if name.endswith("_bound")}
SUBROUTINES = {"qprod" + name.removesuffix("_bound").replace("_", "").lower() + "_" for name in IN_FORTRAN_77}

STRUCTS = {
    name: [declared(field) for field in fields.split(";")[:-1]]
    for fields, name in re.findall(r"typedef struct \{(.*?)\} (\w+);", TEXT, re.S)
}
STATUSES = {name: int(number) for name, number in re.findall(r"#define QPROD_(\w+) (\d+)", TEXT)}
