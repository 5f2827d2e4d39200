"""Random assignments, written in each layout as people and their programs write them."""

import csv
import io
from dataclasses import dataclass, field
from itertools import combinations

FIRST = "Ana Ben Chloé Dev Eli Fatima Gus Hana Ivo Jo Kai Lena Max Noor Óscar Pia Ruth Sven Tom Zoë"
LAST = "Berg Cole Díaz Evans Fox Gray Hall Ito Jung Khan Lee Moss Novak Ortiz Park Roy Shah Vogel"
POSTS = (
    "Gate|Tea|Bar|Parking|First aid|Kitchen|Raffle|Cloakroom|Driver|Set-up|Clean up|Café|Tickets",
    "Mon am|Mon pm|Tue am|Tue pm|Wed am|Wed pm|Thu am|Thu pm|Fri am|Fri pm",
    "|".join(f"P{number}" for number in range(1, 13)),
    "|".join(f"Project {letter}" for letter in "ABCDEFGHIJ"),
    "Soil robots|Bee counts|Graph drawing|Solar roofs|Old maps|Speech|Tides|Fair votes|Ice cores",
)
WHO = ("Name", "Person", "Volunteer", "Student", "name", "Reviewer", "Your name", "Helper", "Pupil")
WHAT = ("Post", "Task", "Shift", "Project", "job", "Duty", "Paper", "Stall", "Club")
MARKS = (
    *(("x", ""), ("X", ""), ("1", "0"), ("1", ""), ("Yes", "No"), ("Y", "N"), ("✓", "✗")),
    *(("OK", ""), ("TRUE", "FALSE"), ("ja", "nein"), ("yes", "conflict"), ("x", "-")),
    ("Available", "Unavailable"),
)
REMARKS = ("", "", "", "only until noon", "new", "ask first, please", "no car", "OK", "late")
TITLES = ("Rota for May", "Summer fair 2026", "Helpers, second round", "Who can do what?")


@dataclass
class Sheet:
    rows: list
    pairs: dict  # each with its value, or None
    names: list  # of the vertices; a table's in its order
    places: dict = field(default_factory=dict)
    options: dict = field(default_factory=dict)
    composes_names: bool = False  # from several header rows
    takes_a_title: bool = True


class Assignment:
    """Everyone can do something, and everything can be done."""

    def __init__(self, random):
        self.random = random
        self.people = random.sample(FIRST.split(), random.randint(4, 14))
        if random.random() < 0.4:
            self.people = [f"{name} {random.choice(LAST.split())}" for name in self.people]
        self.posts = random.sample(random.choice(POSTS).split("|"), random.randint(3, 8))
        self.who, self.what = random.choice(WHO), random.choice(WHAT)
        self.yes, self.no = random.choice(MARKS)
        share = random.uniform(0.25, 0.7)
        self.pairs = {(a, b) for a in self.people for b in self.posts if random.random() < share}
        self.pairs |= {(a, random.choice(self.posts)) for a in self.people}
        self.pairs |= {(random.choice(self.people), b) for b in self.posts}

    def sometimes(self):
        return self.random.random() < 0.35

    def posts_of(self, person):
        return [post for post in self.posts if (person, post) in self.pairs]

    def marks(self, person, yes=None, no=None):
        yes, no = (yes, no) if yes else (self.yes, self.no)
        return [yes if (person, post) in self.pairs else no for post in self.posts]

    def counts(self):
        return [sum((a, post) in self.pairs for a in self.people) for post in self.posts]

    def values(self):
        decimals = self.random.choice((0, 0, 1))
        return {pair: round(self.random.uniform(1, 20), decimals) for pair in sorted(self.pairs)}

    def sheet(self, rows, values=None, **more):
        pairs = values or dict.fromkeys(self.pairs)
        return Sheet(rows, pairs, self.people + self.posts, **more)

    def remarked(self, rows):
        if not self.sometimes():
            return rows
        heading = self.random.choice(("Notes", "Comment", "Remarks", "Anything else?"))
        # Notes that say nothing but the sheet's word for yes are a post, for all anyone can tell.
        remarks = [text for text in REMARKS if (heading, text) != ("Notes", self.yes)]
        return [[*rows[0], heading], *([*row, self.random.choice(remarks)] for row in rows[1:])]

    def stamped(self, rows):
        """As a form exports them."""
        random, (header, *body) = self.random, rows
        style = random.choice(
            (
                "2026-05-{:02} 10:{:02}:07",
                "5/{}/2026 9:{:02}:41",
                "2026/05/{:02} 1:{:02}:03 PM GMT+2",
            )
        )
        mails, stamped = self.sometimes(), []
        for minute, row in enumerate(body):
            mail = f"u{self.people.index(row[0])}@example.org"
            stamped.append([style.format(1 + minute // 60, minute % 60), *[mail] * mails, *row])
        return [["Timestamp", *["Email Address"] * mails, *header], *stamped]


def pairs(a):
    rows = [[person, post] for person in a.people for post in a.posts_of(person)]
    return a.sheet(a.remarked([[a.who, a.what], *rows]))


def pairs_without_a_header(a):
    return a.sheet([[person, post] for person in a.people for post in a.posts_of(person)])


def pairs_from_a_form(a):
    return a.sheet(a.stamped(pairs(a).rows))


def pairs_with_answers(a):
    heading = a.random.choice(("Available", "Can?", "Bid", "Answer", "OK"))
    rows = [
        [person, post, mark]
        for person in a.people
        for post, mark in zip(a.posts, a.marks(person), strict=True)
    ]
    return a.sheet(a.remarked([[a.who, a.what, heading], *rows]))


def pairs_with_values(a):
    values, heading = a.values(), a.random.choice(("Cost", "Minutes", "km", "Rank"))
    rows = [[*pair, f"{value:g}"] for pair, value in values.items()]
    rows = a.remarked([[a.who, a.what, heading], *rows])
    return a.sheet(rows, values, options={"values": "cost"})


def table(a):
    rows = [[a.random.choice((a.who, "")), *a.posts], *([p, *a.marks(p)] for p in a.people)]
    if a.sometimes():
        totals = ["Total", *(len(a.posts_of(person)) for person in a.people)]
        rows = [[*row, total] for row, total in zip(rows, totals, strict=True)]
    totals = [[a.random.choice(("Total", "Count", "Sum")), *a.counts()]] * a.sometimes()
    return a.sheet(a.remarked(rows) + totals)


def table_of_values(a):
    values, none = a.values(), a.random.choice(("", "inf", "-"))
    rows = [
        [person, *(f"{values[person, b]:g}" if (person, b) in values else none for b in a.posts)]
        for person in a.people
    ]
    rows = a.remarked([[a.random.choice((a.who, "")), *a.posts], *rows])
    return a.sheet(rows, values, options={"values": "cost"})


def table_with_capacities(a):
    random = a.random
    rows = [[a.who, *a.posts], *([person, *a.marks(person)] for person in a.people)]
    way = random.choice(("row", "column", "twice"))
    if way == "row":
        places = {post: random.randint(1, 3) for post in a.posts}
        label = random.choice(("Needed", "People needed", "Capacity", "Slots"))
        rows.insert(random.choice((1, len(rows))), [label, *places.values()])
    elif way == "column":
        places = {person: random.randint(1, 3) for person in a.people}
        at, heading = random.choice((1, len(rows[0]))), random.choice(("Max shifts", "Limit"))
        for row, cell in zip(rows, (heading, *places.values()), strict=True):
            row.insert(at, cell)
    else:
        places, rows = {a.posts[0]: 2}, [[*row[:2], *row[1:]] for row in rows]
    return a.sheet(a.remarked(rows), places=places)


def table_from_a_form(a):
    question = a.random.choice(("{}", "When can you help? [{}]"))
    rows = [[a.who, *map(question.format, a.posts)], *([p, *a.marks(p)] for p in a.people)]
    return a.sheet(a.stamped(a.remarked(rows)))


def doodle(a):
    slots = range(len(a.posts))
    rows = [
        *(['Poll "Fair"'], ["https://example.org/poll/abc"], []),
        ["", "June 2026"],
        [
            "",
            *(
                "" if slot % 2 else f"{('Mon', 'Tue', 'Wed', 'Thu')[slot // 2]} {slot // 2 + 1}"
                for slot in slots
            ),
        ],
        ["", *(("9:00 AM – 12:00 PM", "1:00 PM – 4:00 PM")[slot % 2] for slot in slots)],
        *([person, *a.marks(person, "OK", "")] for person in a.people),
        [
            "Count",
            *a.random.choice((a.counts(), [f"{n}:0:{len(a.people) - n}" for n in a.counts()])),
        ],
    ]
    return a.sheet(rows, composes_names=True, takes_a_title=False)


def framadate(a):
    slots = range(len(a.posts))
    rows = [
        ["", *(f"2026-06-0{slot // 2 + 1}" for slot in slots), ""],
        ["", *(("morning", "evening")[slot % 2] for slot in slots), ""],
        *([person, *a.marks(person, "Yes", "No"), ""] for person in a.people),
    ]
    return a.sheet(rows, composes_names=True)


def nextcloud(a):
    days = [f"Jun {slot + 1}, 2026" for slot in range(len(a.posts))]
    rows = [
        ["From", "", *(f"{day} 9:00 AM" for day in days)],
        ["To", "", *(f"{day} 11:00 AM" for day in days)],
        *([p, f"u{i}@example.org", *a.marks(p, "✔", "❌")] for i, p in enumerate(a.people)),
    ]
    return a.sheet(rows, composes_names=True)


def lists_in_a_cell(a):
    glue = a.random.choice((", ", ";", "; ", "\n"))
    heading = a.random.choice((f"{a.what}s", "What can you do?", "Can do"))
    rows = a.remarked([[a.who, heading], *([p, glue.join(a.posts_of(p))] for p in a.people)])
    return a.sheet(a.stamped(rows) if a.sometimes() else rows)


def lists_across(a):
    rows = [[person, *a.posts_of(person)] for person in a.people]
    numbered = [f"{a.what} {number}" for number in range(1, max(map(len, rows)))]
    return a.sheet([[a.who, *numbered]] * a.sometimes() + rows)


def ranked_choices(a):
    random = a.random
    headings = random.choice(
        (
            ("Choice 1", "Choice 2", "Choice 3"),
            ("1st choice", "2nd choice", "3rd choice"),
            ("First preference", "Second preference", "Third preference"),
        )
    )
    chosen = {person: random.sample(a.posts, random.choice((2, 3, 3, 3))) for person in a.people}
    values = {(p, post): rank for p in a.people for rank, post in enumerate(chosen[p], 1)}
    rows = a.remarked([[a.who, *headings], *([p, *chosen[p], ""][:4] for p in a.people)])
    a.posts = list({post for _, post in values})
    return a.sheet(a.stamped(rows) if a.sometimes() else rows, values)


def _meetings(a):
    ring = zip(a.people, a.people[1:] + a.people[:1], strict=True)
    met = {*ring, *(pair for pair in combinations(a.people, 2) if a.sometimes())}
    return met | {(second, first) for first, second in met}


def adjacency_list(a):
    if a.sometimes():
        a.people = [str(number) for number in range(len(a.people))]
    met = _meetings(a)
    rows = [[p, *(other for other in a.people if (p, other) in met)] for p in a.people]
    return Sheet(rows, dict.fromkeys(met), a.people)


def adjacency_matrix(a):
    met = _meetings(a)
    rows = [[p, *(a.yes if (p, other) in met else a.no for other in a.people)] for p in a.people]
    return Sheet([["", *a.people], *rows], dict.fromkeys(met), a.people)


def people(a):
    rows = [[person] for person in a.people]
    if a.sometimes():
        rows = a.stamped([["Name"], *rows]) if a.sometimes() else [["Name"], *rows]
    return Sheet(rows, dict.fromkeys(combinations(a.people, 2)), a.people)


LAYOUTS = (
    *(pairs, pairs_without_a_header, pairs_from_a_form, pairs_with_answers, pairs_with_values),
    *(table, table_of_values, table_with_capacities, table_from_a_form, doodle, framadate),
    *(nextcloud, lists_in_a_cell, lists_across, ranked_choices, adjacency_list, adjacency_matrix),
    people,
)


def as_xlsx(sheets):
    from openpyxl import Workbook

    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


def as_ods(sheets):
    from odf import opendocument, table, text

    book, file = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(page := table.Table(name=name))
        for row in rows:
            page.addElement(line := table.TableRow())
            for content in row or [""]:
                line.addElement(cell := table.TableCell(valuetype="string"))
                for paragraph in str(content).split("\n"):
                    cell.addElement(text.P(text=paragraph))
    book.write(file)
    return file.getvalue()


def saved(sheet, random):
    """With a title, a closing remark, and any delimiter, encoding or kind of workbook."""
    rows = sheet.rows
    wide = max(map(len, rows)) > 1
    if sheet.takes_a_title and random.random() < 0.3:
        rows = [[random.choice(TITLES)], *[[]] * (random.random() < 0.7 or not wide), *rows]
    if wide and random.random() < 0.15:
        rows = [*rows, [], ["Please tell Ruth of any change"]]
    if random.random() < 0.08:
        return random.choice((as_xlsx, as_ods))({"Sheet1": rows})
    if random.random() < 0.5:  # as spreadsheets save them
        rows = [[*row, *[""] * (max(map(len, rows)) - len(row))] for row in rows]
    csv.writer(
        file := io.StringIO(),
        delimiter=random.choice(",,;\t"),
        lineterminator=random.choice(("\n", "\r\n")),
        quoting=random.choice((csv.QUOTE_MINIMAL,) * 3 + (csv.QUOTE_ALL,)),
    ).writerows(rows)
    try:
        return file.getvalue().encode(random.choice(("utf-8", "utf-8-sig", "utf-16", "cp1252")))
    except UnicodeEncodeError:
        return file.getvalue().encode()
