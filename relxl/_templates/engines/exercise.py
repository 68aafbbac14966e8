"""The guide's exercises: a student picks a row of Table A and a row of Table B."""

from collections.abc import Mapping, Sequence

from relxl._core.laboratory.guide import EXERCISE_COUNTS, EXERCISE_INTERVALS, exercise_edges
from relxl._templates.engines.results import PEARSON_FORMATS, SERIES_FORMATS, add_results, add_settings, add_step
from relxl._templates.kit import Book, Check, Sheet, add_status, moved, unless_waiting

INTERVALS = 7
SERIES = "A15:E21"

_PROCESS = "LIFE_PROCESS_GROUPED"
_ARGUMENTS = ("A15:A21", "B15:B21", "C15:C21", "ExerciseConfidence", "ExerciseGamma")
_HAS_VARIANTS = 'IF(COUNTIF(VariantsA,VariantA)*COUNTIF(VariantsB,VariantB),"OK","Pick each variant from its list")'


def add_exercise(book: Book) -> Sheet:
    notes = (
        "Pick your two variants: Table A gives the intervals, in hours, and Table B the engines overhauled in each.",
        "N is the sum of the counts. Irwin's test needs single lives, so nothing is dropped here.",
    )
    widths = (17, 8, 8, 17, 17, 13, 13, 3, 6, 28, 15, 14)
    sheet = book.sheet("Exercise", "An exercise of the laboratory guide", notes, widths)
    sheet.xlsx.set_h_pagebreaks([37])
    for cell, table, whose in (("B5", "A", "your group's number"), ("B6", "B", "your number in the group; no 22")):
        sheet.input(
            cell, 1, name=f"Variant{table}", label=f"Variant of Table {table}", note=whose, valid=f"Variants{table}"
        )
    add_settings(sheet, "B8", prefix="Exercise")
    _add_series(sheet)
    results, _ = add_results(sheet, "I13", _PROCESS, _ARGUMENTS, prefix="Exercise")
    sheet.write("A23", "Pearson's test", "heading")
    arguments, ready = [*_ARGUMENTS, '"pearson"'], "ISNUMBER(ExerciseKept)"
    test = add_step(sheet, "A25", _PROCESS, arguments, PEARSON_FORMATS, when=ready, rows=INTERVALS + 1, grows=False)
    add_status(sheet, "I5:L11", Check("its variants", _HAS_VARIANTS), results, unless_waiting(test))
    return sheet


def _add_series(sheet: Sheet) -> None:
    sheet.write("A13", "The statistical series", "heading")
    sheet.header("A14", ["start", "end", "count", "share", "cumulative"], text_columns=0)
    for interval in range(1, INTERVALS + 1):
        row = 14 + interval
        formulas = (
            f"VLOOKUP(VariantA,TableA,{interval + 1},FALSE)",
            f"VLOOKUP(VariantA,TableA,{interval + 2},FALSE)",
            f"VLOOKUP(VariantB,TableB,{interval + 1},FALSE)",
            f"C{row}/SUM($C$15:$C$21)",
            f"SUM($D$15:D{row})",
        )
        for column, formula, number_format in zip("ABCDE", formulas, SERIES_FORMATS, strict=True):
            sheet.formula(f"{column}{row}", formula, number_format)


def add_tables(book: Book) -> None:
    notes = ("As the guide prints them. Table B has no variant 22, and its variants 8 and 17 hold 48 and 40 engines.",)
    sheet = book.sheet("Variants", "Tables A and B", notes, [10] * 10, "portrait")
    edges = {variant: exercise_edges(variant) for variant in EXERCISE_INTERVALS}
    _add_table(sheet, "A4", "A", "the boundaries of the intervals, h", edges)
    _add_table(sheet, "A18", "B", "the engines in each interval", EXERCISE_COUNTS)


def _add_table(sheet: Sheet, corner: str, letter: str, holds: str, rows: Mapping[int, Sequence[int]]) -> None:
    width = len(rows[1])
    sheet.write(corner, f"Table {letter}: {holds}", "heading")
    sheet.header(moved(corner, 1), ["Variant", *map(str, range(1, width + 1))], text_columns=0)
    top, bottom = moved(corner, 2), moved(corner, len(rows) + 1)
    sheet.write_list(top, rows, f"Variants{letter}", "label")
    for right, values in enumerate(zip(*rows.values(), strict=True), start=1):
        sheet.write_column(moved(top, right=right), values)
    sheet.define(f"Table{letter}", sheet.reference(f"{top}:{moved(bottom, right=width)}"))
