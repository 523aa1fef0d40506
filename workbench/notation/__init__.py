"""From what people type to values. A reader raises ReadError, AmbiguousError or LimitError, and never guesses."""

from workbench.notation.arrays import read_matrix, read_word
from workbench.notation.boolean import read_boolean_polynomial
from workbench.notation.conditions import read_condition
from workbench.notation.facts import Parameters, read_parameters, read_truth
from workbench.notation.fields import read_field, read_modulus
from workbench.notation.formulas import read_formula
from workbench.notation.guard import UnreducedError, line_offset
from workbench.notation.lists import read_list, read_set, read_words, split_chain
from workbench.notation.matrix_files import read_matrix_file
from workbench.notation.numbers import WrittenNumber, read_number
from workbench.notation.polynomials import (
    Written,
    read_element,
    read_factors,
    read_polynomial,
    read_written_element,
    read_written_polynomial,
)
from workbench.notation.row_operations import RowStep, is_row_operations, read_row_operations
from workbench.notation.tables import Row, read_table

__all__ = [
    "Parameters",
    "Row",
    "RowStep",
    "UnreducedError",
    "Written",
    "WrittenNumber",
    "is_row_operations",
    "line_offset",
    "read_boolean_polynomial",
    "read_condition",
    "read_element",
    "read_factors",
    "read_field",
    "read_formula",
    "read_list",
    "read_matrix",
    "read_matrix_file",
    "read_modulus",
    "read_number",
    "read_parameters",
    "read_polynomial",
    "read_row_operations",
    "read_set",
    "read_table",
    "read_truth",
    "read_word",
    "read_words",
    "read_written_element",
    "read_written_polynomial",
    "split_chain",
]
