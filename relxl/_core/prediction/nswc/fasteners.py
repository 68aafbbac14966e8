"""Chapter 16: threaded fasteners."""

import numpy as np

from relxl._core.numerics import Floats
from relxl._core.prediction import units
from relxl._core.prediction.expressions import IF, Call, Expression, excess, outside
from relxl._core.prediction.inputs import Choice, Quantity, Worded
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.steps import Factor, Warn, base
from relxl._core.prediction.tables import Classes, table_factor

# Table 16-5: each grade's rows of smallest diameter, largest diameter and base rate
GRADES: dict[str, list[tuple[float, float, float]]] = {
    "sae_1": [(0.25, 1.5, 0.260)],
    "sae_2": [(0.25, 0.75, 0.156), (0.75, 1.5, 0.260)],
    "sae_4": [(0.25, 1.5, 0.132)],
    "sae_5": [(0.25, 1, 0.101), (1, 1.5, 0.116), (1.5, 3, 0.156)],
    "sae_7": [(0.25, 1.5, 0.082)],
    "sae_8": [(0.25, 1.5, 0.072)],
    "iso_4.6": [(0, 1.5, 0.260)],
    "iso_5.8": [(0, 1.5, 0.156)],
    "iso_8.8": [(0, 1.5, 0.101)],
    "iso_10.9": [(0, 1.5, 0.072)],
    "astm_a325": [(0.5, 1, 0.101), (1.125, 1.5, 0.116)],
    "astm_a354_bb": [(0.25, 2.5, 0.107), (2.75, 4, 0.114)],
    "astm_a354_bc": [(0.25, 2.5, 0.082), (2.75, 4, 0.090)],
    "astm_a354_bd": [(0.25, 1.5, 0.072)],
    "astm_a490": [(0.5, 1.5, 0.072)],
}
SMALLEST, LARGEST, RATE = range(3)
# Table 16-6
LOAD_FACTORS = {"axial": 1.09, "axial_high_strength": 1.00, "bending": 1.00, "torsion_shear": 1.72}
# Table 16-8: rolled and cut threads
THREAD_FACTORS = {"low": (2.2, 2.8), "high": (3.0, 3.8)}

grade = Choice("grade", GRADES, "Grade or property class")
diameter = Quantity("diameter", units.INCH, "Major diameter")
load_type = Choice(
    "load_type", LOAD_FACTORS, "axial_high_strength is for a tensile strength over 220 kpsi", default="axial"
)
operating_temperature = common.fahrenheit.but(usual=(-325, 800), default=70)
thread_type = Choice("thread_type", ("rolled", "cut"), "How the thread was made")
base_rate = common.base_rate.but(meaning="Failure rate from fatigue tests")
strength_class = Choice("strength_class", THREAD_FACTORS, "low for SAE grades 0 to 2, high for 4 to 8")


def _table_16_5(column: int, title: str) -> Expression:
    """From the grade's first row that reaches the diameter, or else its last."""

    def look_up(grades: Floats, diameters: Floats) -> Floats:
        values = np.full(len(grades), np.nan)
        for index, rows in enumerate(GRADES.values()):
            for row in reversed(rows):
                values[(grades == index) & ((excess(diameters, row[LARGEST]) <= 0) | (row is rows[-1]))] = row[column]
        return values

    return Call(f"{title}[{{}}, {{}}]", look_up, grade, diameter)


def _thread_factor(strength: Worded) -> Factor:
    return table_factor("C_K", "thread", "Table 16-8, p. 16-21", (strength, thread_type), THREAD_FACTORS)


C_SZ_tabled = Factor("C_SZ", "size, which Table 16-5 already allows for", "p. 16-14", 1)
C_SZ = Factor(
    "C_SZ",
    "size",
    "Eq. 16-7 and 16-8, p. 16-14",
    IF(load_type.is_("bending", "torsion_shear"), (0.370 * diameter / 0.3) ** -0.1133, 1),
)
C_L = table_factor("C_L", "kind of load", "Table 16-6, p. 16-20", load_type, LOAD_FACTORS)
C_T = Factor("C_T", "temperature", "Eq. 16-9, p. 16-15", common.hot_steel(operating_temperature))
C_I = common.impact_factor("C_I", "Table 16-7, p. 16-20")
C_K_by_grade = _thread_factor(Classes({"low": grade.is_("sae_1", "sae_2", "iso_4.6", "iso_5.8")}, rest="high"))
C_K = _thread_factor(strength_class)

fastener = Model(
    "fastener",
    "one threaded fastener of a standard grade",
    "Eq. 16-6, p. 16-13",
    base("Table 16-5, p. 16-19", _table_16_5(RATE, "Table 16-5")) * C_SZ_tabled * C_L * C_T * C_I * C_K_by_grade,
    checks=[
        Warn(
            outside(diameter, _table_16_5(SMALLEST, "smallest"), _table_16_5(LARGEST, "largest")),
            "Table 16-5 does not list that size, so the row for the next larger size, or else the last, was taken",
        )
    ],
    example=Worked(
        0.47276552, grade="sae_5", diameter=0.5, operating_temperature=250, load_shock="medium", thread_type="rolled"
    ),
)

tested_fastener = Model(
    "tested_fastener",
    "one threaded fastener, from fatigue tests",
    "Eq. 16-6, p. 16-13",
    base("section 16.3.5, p. 16-13", base_rate) * C_SZ * C_L * C_T * C_I * C_K,
    checks=[Warn(diameter > 2, "the size factor holds up to 2 in; treat the rate with care")],
    example=Worked(
        0.7130025, base_rate=0.15, diameter=0.5, strength_class="high", load_type="bending", vibration="high",
        thread_type="rolled",
    ),
)  # fmt: skip
