"""Tables of numbers, read as loggers and spreadsheets save them.

table = read_table(path, [Column("angle", ANGLE, "deg", ("theta",)), Column("lift", LENGTH, "mm", ("s",))])
table["lift"]  # an array, in SI units and radians
"""

from constructions.tables.columns import Column, TableError
from constructions.tables.table import Table, read_table, table_from_text, table_text

__all__ = ["Column", "Table", "TableError", "read_table", "table_from_text", "table_text"]
