"""The `engines` template."""

from relxl._core.laboratory.guide import ENGINES
from relxl._files.data import DataFile
from relxl._functions.laboratory.reading import read_times
from relxl._templates.engines import exercise, steps
from relxl._templates.engines.drawing import Drawing, add_points_sheet
from relxl._templates.kit import Book


def build(book: Book, data: DataFile | None) -> None:
    lives = ENGINES if data is None else read_times(data.name, data.grid).tolist()
    if data is not None:
        data.warn_if_days(lives)
    front = steps.add_front(book)
    steps.add_lives(book, lives)
    status = steps.show_results(front)
    steps.add_sorted(book, status)
    series = steps.add_series(book, status)
    steps.add_outliers(book, status)
    law = steps.add_law(book, status)
    task = exercise.add_exercise(book)
    exercise.add_tables(book)

    points = add_points_sheet(book)
    of_lives = Drawing(points, "A8", series.reference(steps.KEPT_SERIES), prefix="", bars=steps.INTERVALS_LAID_OUT)
    of_lives.histogram(front, "A39", width=690)
    of_lives.histogram(series, "A7")
    of_lives.cumulative_curve(series, "G7")
    of_lives.density(law, "A13")
    of_lives.distribution(law, "E13")
    of_task = Drawing(points, "Q8", task.reference(exercise.SERIES), prefix="Exercise", bars=exercise.INTERVALS)
    of_task.histogram(task, "A39")
    of_task.cumulative_curve(task, "F39")
    of_task.density(task, "A54")
    of_task.distribution(task, "F54")
