"""Chapter 22: fluid conductors."""

from relxl._core.prediction import units
from relxl._core.prediction.inputs import Quantity
from relxl._core.prediction.model import Model, Worked
from relxl._core.prediction.nswc import common
from relxl._core.prediction.nswc.common import duty
from relxl._core.prediction.steps import Factor, Warn, base
from relxl._core.prediction.tables import table_factor

connection_count = common.count("connection_count", "Joints in the run")
rated_temperature = Quantity("rated_temperature", units.FAHRENHEIT, "The maker's highest temperature")


def _environment(source: str, *, severe: float) -> Factor:
    return table_factor("C_E", "environment", source, duty, {"normal": 1.0, "heavy": 1.2, "severe": severe})


SEALS_APART = "Rate the seals in its connections separately. Its length does not count."

pipe = Model(
    "pipe",
    "a run of pipe",
    "Eq. 22-4, p. 22-5",
    base("p. 22-5", 0.47) * _environment("Table 22-2, p. 22-5", severe=1.4) * connection_count,
    notes=SEALS_APART,
    example=Worked(3.384, connection_count=6, duty="heavy"),
)

tubing = Model(
    "tubing",
    "a run of tubing",
    "Eq. 22-5, p. 22-8",
    base("p. 22-8", 1.33) * _environment("Table 22-4, p. 22-8", severe=1.4) * connection_count,
    notes=SEALS_APART,
    example=Worked(7.448, connection_count=4, duty="severe"),
)

margin = common.temperature_margin("Fig. 22.1, p. 22-13", rated_temperature, common.fahrenheit)
C_T = common.hot_rubber("Fig. 22.1, p. 22-13", margin)

hose = Model(
    "hose",
    "one hose assembly",
    "Eq. 22-6, p. 22-12",
    base("p. 22-12", 1.85) * C_T * _environment("Table 22-6, p. 22-14", severe=1.5),
    notes=SEALS_APART,
    checks=[
        Warn(common.fahrenheit > rated_temperature, "the hose is hotter than its rating; treat the rate with care")
    ],
    example=Worked(0.95154082, rated_temperature=212, operating_temperature=190, duty="heavy"),
)
