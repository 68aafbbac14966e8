"""Every column has a role, or cannot change the answer, or is refused with advice that is safe to follow."""

import random
import re

import pytest

from tests.functions.life.layouts import (
    ALL_FAILED,
    HOURS,
    IDS,
    LETTERS,
    MIXED,
    columns_read,
    headed,
    marked,
    read,
    refused,
    table,
    units,
)
from tests.support import outcome

COUNTS = [1, 2, 45, 1, 3, 2, 60, 1, 110, 7]
EARLIER = [0, 100, 0, 700, 350, 0, 2000, 0, 1250, 10]
METERS = {"Machine ID": "AAABBBCCC", "Operating hours": [450, 1180, 1620, 730, 1310, 2240, 390, 1270, 1950]}


def advised(sentence):
    """Each setting that a message spells out, by name."""
    pairs = re.findall(r'"([a-z ]+)", ("[^"]+"|\d+)', sentence)
    return {name: (name, value.strip('"') if value[0] == '"' else int(value)) for name, value in pairs}


@pytest.mark.parametrize("heading", ["No.", "Wt", "Adet", "Number of valves", "Batch size", None])
def test_numbers_that_could_be_counts(heading):
    grid = headed({"Hours": HOURS, "Status": LETTERS, heading: COUNTS})
    advice = advised(refused(grid))
    assert read(grid, *advice["count"]) == units(HOURS, LETTERS, COUNTS)
    assert read(grid, *advice["ignore"]) == MIXED


@pytest.mark.parametrize(
    ("heading", "failed", "survived"),
    [
        ("delta", 1, 0),
        ("Code", 2, 1),
        ("Repaired", "yes", "no"),
        ("Durum", "arızalı", "çalışıyor"),
        ("Notes", "bearing seized", "still going strong"),
        ("Work order type", "corrective", "preventive"),
        ("Mark", "x", None),
        ("Type", "cracked", "sound"),
        ("Ende", "F", "S"),
    ],
)
def test_columns_that_could_mark_survivors(heading, failed, survived):
    grid = headed({"Hours": HOURS, heading: marked(failed, survived)})
    advice = advised(refused(grid))
    assert read(grid, *advice["status"], "failed", failed) == read(grid, "failed", failed) == MIXED
    assert read(grid, *advice["ignore"]) == ALL_FAILED
    halfway = outcome("LIFE_DATA", grid, *advice["status"])
    assert '"failed"' in halfway.error if halfway.error else read(grid, *advice["status"]) == MIXED


@pytest.mark.parametrize(("failed", "survived"), [(1, 0), (0, 1), (2, 1), ("Corrective", "Preventive")])
def test_a_status_in_codes_needs_the_setting_failed(failed, survived):
    grid = table(time=HOURS, status=marked(failed, survived))
    assert 'the setting "failed"' in refused(grid)
    assert read(grid, "failed", failed) == MIXED


@pytest.mark.parametrize("heading", ["Hours at purchase", "Giriş", "Age at install", "Hours at start"])
def test_ages_that_could_be_late_entries(heading):
    grid = headed({heading: EARLIER, "Hours": HOURS, "Status": LETTERS})
    advice = advised(refused(grid))
    assert columns_read(grid, *advice["entry"])["entry"] == EARLIER


@pytest.mark.parametrize("heading", ["entry", "Entry age", "Age at entry (h)", "Left truncation"])
def test_an_entry_is_never_passed_over(heading):
    grid = headed({heading: EARLIER, "Hours": HOURS, "Status": LETTERS})
    assert columns_read(grid)["entry"] == EARLIER
    assert outcome("WEIBULL_FIT", grid).grid != outcome("WEIBULL_FIT", HOURS, list(LETTERS)).grid
    grid[2][0] = 870
    assert "row 3: 870 is not before the time" in refused(grid)


def test_ages_that_could_be_those_of_the_survivors():
    grid = table(Hours=[520, 870, 1490], Diğer=[1140, 700])
    assert read(grid, *advised(refused(grid))["suspensions"]) == units([520, 870, 1490, 1140, 700], "FFFSS")


def test_start_and_stop_could_be_three_things():
    grid = table(start=EARLIER, stop=HOURS, event=marked(1, 0))
    assert "does not look like the time between two inspections" in refused(grid)
    assert columns_read(grid, "entry", "start", "time", "stop")["entry"] == EARLIER
    spans = [end - start for start, end in zip(EARLIER, HOURS, strict=True)]
    assert read(grid, "installed", "start", "removed", "stop") == units(spans, LETTERS)


@pytest.mark.parametrize("blank", [None, "-", 0, "S"])
def test_a_blank_mode_could_be_a_survivor(blank):
    grid = table(Hours=HOURS, Failure_mode=marked("leak", blank))
    advice = advised(refused(grid))
    assert read(grid, *advice["mode"]) == MIXED
    assert columns_read(grid, *advice["mode"])["mode"] == marked("leak", "")
    assert read(grid, *advice["ignore"]) == ALL_FAILED


@pytest.mark.parametrize(
    "grid",
    [
        headed(METERS),
        headed({heading: cells[::-1] for heading, cells in METERS.items()}),
        table(Kompresor=METERS["Machine ID"], Saat=METERS["Operating hours"]),
        table(Truck=["T1", "T2", "T1", "T2", "T1"], Odometer=[9000, 4000, 2000, 7000, 5000]),
        table(machine=[1, 2, 1, 2, 1, 2], time=[90, 40, 20, 70, 50, 10], status="SFFSFF"),
    ],
)
def test_a_repair_history_is_sent_to_its_own_function(grid):
    sentence = refused(grid)
    assert "use REPAIR_FIT" in sentence
    assert sum(read(grid, *advised(sentence)["ignore"]).values()) == len(grid) - 1


def test_lives_listed_by_machine_are_no_history():
    gaps = [450, 730, 440, 730, 580, 930, 390, 880, 680]
    assert read(table(Machine=METERS["Machine ID"], Hours=gaps)) == units(gaps)


@pytest.mark.parametrize(
    ("grid", "sentence"),
    [
        (table(Cycles=HOURS, Frequency=[25] * 10), '"Frequency" could be the count'),
        (table(Sa=[410, 410, 395, 395], N=[61000, 88000, 132000, 175000]), '"N" could be the count'),
        (table(Km_run=HOURS, Engine_hours=HOURS[::-1]), "could each be the time"),
        (table(Hours=HOURS, Hours_since_overhaul=HOURS[::-1]), "could be the time"),
        (table(alt=[200, 400, 400, 600], üst=[400, 600, 600, 800]), "no column is headed time"),
        (table(Hours=[200, 400, 400], Sonraki=[400, 600, 600]), "could be the end time"),
        (table(Hours=HOURS, Units=["h", "km"] * 5), "write every age in one unit"),
        (table(Hours=HOURS, Status=LETTERS, Qty=[f"{count} pcs" for count in COUNTS]), '"Qty" could be the count'),
        (table(Months=[6, 12, 18], Failed=[1, 3, 4], Survivors=[99, 96, 92]), "as the number still on test does"),
        (table(Months=[6, 12, 18], Number_failed=[1, 3, 4], At_risk=[100, 99, 96]), '"At risk" could be'),
        (table(hours=[4, 10, 14], inspected=[39, 53, 33], failed=[0, 4, 2]), '"inspected" could be'),
        (table(Inspection_time=[4, 10, 14], Number_failed=[1, 4, 2]), "holds the ages at inspections"),
        (table(Unit=IDS[:2], Failure_time=[50, 90], Censoring_time=[70, 70]), "both a failure and a suspension"),
        (table(Start_km=EARLIER, End_km=HOURS), "does not look like the time between two inspections"),
        (table(Hours=["500+", 700], Status="FF"), "and its status disagree"),
        (table(Hours=[500, "700 susp"]), "with + after it if the unit was still working"),
        (table(Hours=[500, -700]), "with + after it if the unit was still working"),
        (table(Hours=HOURS, Seal=marked(1, 0)), '"Seal" could be the status'),
        (table(Hours=HOURS, Status=LETTERS, Population=COUNTS), '"Population" could be the count'),
        (table(Hours=HOURS, Failure_mode=marked("fuite", "aucune")), "could be a mode of failure or mark a survivor"),
        (table(Hours=HOURS, Failure_mode=marked("leak", "no leak")), "could be a mode of failure or mark a survivor"),
        (table(Hours=HOURS, Failure_mode=marked("leak", "C")), "could be a mode of failure or mark a survivor"),
        (table(Failure_time=HOURS[:5], Current_age=[100, 5000, 300]), '"Current age" could be the suspensions'),
        (table(T=[150, 150, 170], Hours_run=[6100, 8800, 1320]), '"Hours run" could be the time'),
        (table(Pump=IDS, Failure_time=range(44001, 44500, 50)), "a date is not an age"),
        (table(Year_built=[2001, 2003, 2004], Year_failed=[2011, 2019, 2020]), "a date is not an age"),
        (table(Start=[2001, 2003, 2001], End=[2011, 2019, 2011]), "does not look like the time between"),
        (table(Class=["0-100", "100-200", "200-300"], Observed=[3, 8, 2]), '"Observed" could be the count'),
        (table(Machine=IDS, Hours=HOURS, Number_of_failures=COUNTS), "use REPAIR_FIT"),
        ([[100, "F"], [200, "S"], *table(Hours=HOURS, Status=LETTERS)], "holds numbers above the header"),
        ([*table(Hours=HOURS, Status=LETTERS), [2036, None]], "looks like a summary"),
        (table(Run_hours=["520 h", "870 h", "990 h"], Bore=[0.2, 0.25, 0.3]), '"520 h" is not a number'),
        (table(Week_no=[1, 2, 3], Failures=[3, 8, 2], Suspensions=[10, 20, 9]), '"Week no" could be the time'),
        (table(Suspension_times=HOURS), "with no status each is a failure"),
        ([*table(Unit=IDS, Hours=HOURS), ["Char. life", 2302]], '"Char. life" labels a summary'),
        ([*table(Unit=IDS, Hours=HOURS), ["B10", 855]], '"B10" labels a summary'),
        ([*table(Unit=IDS, Hours=HOURS), [None, 2036]], "looks like a summary"),
        ([*table(Unit=IDS[:5], Hours=HOURS[:5]), ["Suspended units", None], ["P-50", 900]], "could be the status"),
    ],
)
def test_what_could_be_misread_is_refused(grid, sentence):
    assert sentence in refused(grid)


@pytest.mark.parametrize(
    ("grid", "sentence"),
    [
        (headed({"Stress (MPa)": [410, 395] * 5, "N (cycles)": HOURS}), "different stresses were pooled"),
        (table(Hours=HOURS, Temperature=[80, 90] * 5, Voltage=[5] * 5 + [9] * 5), '"Temperature" and "Voltage" went'),
        (table(Unit=IDS, Hours=[*HOURS[:4], None, *HOURS[5:]]), '"P-28" has no age, and was left out'),
        (table(time=[43510, 43642, 43790, 43901, 44020]), "could all be dates"),
        ([*HOURS, 2036], "2036 is the mean of the other times"),
        (table(time=[100, 200, 300, 400, 400, 400], censored=[1, 1, 1, 0, 0, 0]), "check what 1 means"),
        (table(Hours=HOURS, Starts=[3, 9] * 5), '"Starts" went unread'),
    ],
)
def test_what_is_worth_knowing_is_a_warning(grid, sentence):
    assert sentence in outcome("LIFE_SURVIVAL", grid).warnings[0]


def test_every_doubtful_column_is_named_at_once():
    grid = table(time=HOURS, age=HOURS[::-1], status=LETTERS, inst=COUNTS, karno=COUNTS[::-1])
    assert 'both head the time; give LIFE_DATA the setting "time"' in refused(grid)
    assert refused(grid, "time", "time").endswith('Then do the same for "karno"')
    assert read(grid, "time", "time", "ignore", "the rest") == MIXED


def test_settings_as_a_range_with_blanks():
    grid = table(a=HOURS, b=marked("broke", "fine"), c=COUNTS, d=EARLIER)
    settings = [
        ["Setting", "Value"],
        ["time", "A"],
        ["count", None],
        ["Failed", "broke"],
        ["ignore", 3],
        ["ignore", "d"],
    ]
    assert (
        read(grid, settings) == read(grid[1:], "time", 1, "status", 2, "failed", "broke", "ignore", [[3, 4]]) == MIXED
    )


@pytest.mark.parametrize(
    ("settings", "sentence"),
    [
        (("time", "Km"), 'table has no column "Km"; its columns are "Hours" and "Status"'),
        (("tim", "Hours"), "did you mean time?"),
        (("time",), "has no value after it"),
        (("time", 1, "count", 1), "has another role in the settings"),
        (("failed", "broken"), '"broken" is nowhere in'),
        (("show", "all"), "use data or roles"),
    ],
)
def test_bad_settings_are_refused(settings, sentence):
    assert sentence in refused(table(Hours=HOURS, Status=LETTERS), *settings)


def test_a_setting_given_two_ways_is_named_once():
    grid = table(Hours=HOURS, Status=LETTERS)
    assert refused(grid, "show", "roles", "show", "data").count("settings, show") == 1


def test_the_roles_are_shown_even_for_a_table_that_is_refused():
    grid = headed({"Pump": IDS, "Km run": HOURS, "Result": LETTERS, "Wt": COUNTS, "Load [kN]": [4, 5] * 5})
    shown = outcome("LIFE_DATA", grid, "show", "roles")
    assert [row[1] for row in shown.grid] == ["role", "ignore", "time", "status", "unknown", "stress"]
    assert '"Wt" could be the count' in shown.warnings[0]
    settled = outcome("LIFE_DATA", grid, "show", "roles", "count", "Wt").grid
    assert [row[:2] for row in settled[1::3]] == [["Pump", "ignore"], ["Wt", "count"]]
    assert list(columns_read(grid, "count", "Wt")) == ["time", "status", "count", "stress [kN]"]


HEADINGS = {
    "time": ["time", "Hours", "Km to failure", "N (cycles)", "kilocycles", "Наработка", "Ömür", "T", "Life, h"],
    "status": ["status", "Result", "Event", "Type", "Pump state", "Durum", "Remarks", "Side", "Failure mode"],
    "count": ["count", "Qty", "No.", "N", "Frequency", "Number of units", "Adet", "#", "Weight"],
    "entry": ["entry", "Age at entry", "Start", "From", "Hours at install", "Giriş"],
}
EXTRAS = {
    "Serial no": lambda pick: pick.sample(range(1000, 9999), 10),
    "Unit": lambda pick: pick.sample(IDS, 10),
    "Row": lambda pick: range(1, 11),
    "Position": lambda pick: pick.choices(["Left", "Right"], k=10),
    "Axle": lambda pick: pick.choices("FR", k=10),
    "Size": lambda pick: pick.choices("SL", k=10),
    "Frequency (Hz)": lambda pick: pick.choices([10, 25], k=10),
    "Cost": lambda pick: pick.sample(range(100, 5000), 10),
    "Repair hours": lambda pick: pick.choices(range(1, 9), k=10),
    "Date": lambda pick: pick.sample(range(43000, 46000), 10),
    "Widget": lambda pick: pick.choices(range(1, 3000), k=10),
    "Under warranty": lambda pick: pick.choices([0, 1], k=10),
    "Comment": lambda pick: pick.choices(["noisy", "ok after cleaning", None], k=10),
}


def test_adding_renaming_and_reordering_columns_gives_the_same_data_or_a_refusal():
    pick, answered = random.Random(12), 0
    for _ in range(1500):
        cells = {"time": HOURS, "status": marked(*pick.choice([("F", "S"), ("failed", "suspended")]))}
        cells |= {"count": COUNTS, "entry": EARLIER}
        roles = ["time", *(role for role in ("status", "count", "entry") if pick.random() < 0.5)]
        clean = columns_read(headed({role: cells[role] for role in roles}))
        columns = [(pick.choice(HEADINGS[role]), cells[role]) for role in roles]
        columns += [(heading, EXTRAS[heading](pick)) for heading in pick.sample(list(EXTRAS), pick.randrange(4))]
        pick.shuffle(columns)
        result = outcome("LIFE_DATA", headed(dict(columns)))
        assert "a fault in relxl" not in result.message
        if not result.error:
            answered += 1
            got = {heading: cells for heading, *cells in zip(*result.grid, strict=True)}
            assert {role: got[role] for role in got.keys() - {"mode", "group"}} == clean, columns
    assert answered > 400


def test_the_laboratory_procedure_refuses_late_entry():
    assert "came under watch late" in outcome("LIFE_PROCESS", table(time=HOURS, entry=EARLIER)).error


@pytest.mark.parametrize("codes", [("C", "P"), ("cm", "pm")])
def test_corrective_and_preventive_work_could_be_the_status(codes):
    grid = headed({"Hours": HOURS, "Type": [codes[letter == "S"] for letter in LETTERS]})
    assert read(grid, *advised(refused(grid))["status"], "failed", codes[0]) == MIXED


def test_a_plus_before_an_age_marks_a_survivor():
    assert read(headed({"Hours": [f"+{h}" if s == "S" else h for h, s in zip(HOURS, LETTERS, strict=True)]})) == MIXED
