"""Writes docs/sql.md from the comments in the catalog: /usr/bin/python3 -m tools.sql_reference"""

from tools.rig.command import run_command
from tools.rig.server import Connection, Server, temporary_stage
from tools.rig.stage import CHECKOUT

PAGE = CHECKOUT / "docs" / "sql.md"

INTRODUCTION = """\
# SQL reference

<!-- Generated from the comments in sql/ by /usr/bin/python3 -m tools.sql_reference. -->

Every function is `STRICT` and `PARALLEL SAFE`. All are `IMMUTABLE` but `%`, which reads a setting.
In formulas, c is the size of the common substructure. Atom numbers start at 0 and are those of
RDKit's `MolFromSmiles(m::text)`. [Recipes](recipes.md) has examples and defines the measure, and
[Schemes](schemes.md) describes the arguments `scheme` and `coefficient`.
"""

ERRORS = """\
## Errors

| SQLSTATE | Cause |
|---|---|
| `22P02` | The text is not a molecule. The message gives the position, or the atom. |
| `22023` | A bad scheme, coefficient or other argument. |
| `54000` | Past a limit: 1,000 heavy atoms, 5,000 atoms with hydrogens, 200 independent rings, \
1 MB of text, or the time and memory that RDKit is allowed for one structure. |
| `XX001`, `XX002` | A stored value, or an index, is damaged. |
"""

# The extension's public objects. Their OIDs follow the order of the install script.
OBJECTS = """
    WITH objects AS (
      SELECT classid, objid, description
      FROM pg_depend JOIN pg_description ON (classoid, objoid) = (classid, objid)
      WHERE deptype = 'e' AND description NOT LIKE 'Internal%'
        AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'molgraph'))"""


def select(columns: str, catalog: str, condition: str = "true") -> str:
    return f"""{OBJECTS} SELECT {columns}, description
               FROM objects JOIN {catalog} ON (classid, objid) = ('{catalog}'::regclass, oid)
               WHERE {condition} ORDER BY oid"""


# A function with OUT arguments returns "record", so they move to the result.
SIGNATURE = r"""
    format('%s(%s)', proname, regexp_replace(pg_get_function_arguments(oid), ', OUT .*', '')),
    coalesce('(' || replace(substring(pg_get_function_arguments(oid), 'OUT .*'), 'OUT ', '') || ')',
             pg_get_function_result(oid))"""

SECTIONS = [
    ("Type", ["Type"], select("typname", "pg_type")),
    ("Molecules", ["Function", "Result"], select(SIGNATURE, "pg_proc", "proname !~ '^mcs'")),
    ("Comparisons", ["Function", "Result"], select(SIGNATURE, "pg_proc", "proname ~ '^mcs'")),
    ("Operators", ["Operator", "Result"], select(
        "format('%s %s %s', oprleft::regtype, oprname, oprright::regtype),"
        "oprresult::regtype::text", "pg_operator")),
    ("Index", ["Access method"], select("amname", "pg_am")),
    ("Settings", ["Setting", "Default", "Values"], """
        SELECT name, boot_val,
               coalesce(array_to_string(enumvals, ', '), min_val || '..' || max_val),
               concat_ws(' ', short_desc, extra_desc)
        FROM pg_settings WHERE name LIKE 'molgraph.%' ORDER BY name"""),
]


def as_code(text: str) -> str:
    for long, short in ((" DEFAULT ", " = "), ("double precision", "float8"), ("::jsonb", ""),
                        ("::text", "")):
        text = text.replace(long, short)
    return f"`{text}`"


def as_prose(text: str) -> str:
    return "".join(f"\\{letter}" if letter in "<*|\\" else letter for letter in text)


def render(connection: Connection) -> str:
    """The page, for a database that has the extension."""
    connection.execute("SELECT 'C'::molgraph")  # The settings appear once the library is loaded.
    parts = [INTRODUCTION]
    for title, headings, query in SECTIONS:
        rows = [[*headings, "Meaning"]] + [
            [*map(as_code, code), as_prose(meaning)]
            for *code, meaning in connection.execute(query)]
        lines = [f"| {' | '.join(row)} |\n" for row in rows]
        lines.insert(1, "|---" * len(rows[0]) + "|\n")
        parts.append(f"## {title}\n\n{''.join(lines)}")
    return "\n".join([*parts, ERRORS])


def main() -> int:
    with temporary_stage() as stage, Server(stage) as server:
        with server.create_database("reference").connect() as connection:
            PAGE.write_text(render(connection), encoding="utf-8")
    return 0


if __name__ == "__main__":
    run_command(main)
