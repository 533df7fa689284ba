"""Values and messages are kept in UTF-8, and are converted for a database of another encoding."""

import psycopg
import pytest

from tools.rig.server import Database, scalar

MOLBLOCK = """éthanol


  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 C   0  0
    1.3000    0.7500    0.0000 O   0  0
  1  2  1  0
M  END
"""


@pytest.fixture(scope="module", params=["LATIN1", "SQL_ASCII"])
def connection(server, request):
    with server.connect() as administrator:
        administrator.execute(
            f"CREATE DATABASE encoded ENCODING {request.param} LOCALE 'C' TEMPLATE template0")
    database = Database(server, "encoded")
    with psycopg.connect(database.conninfo, autocommit=True, client_encoding="UTF8") as opened:
        opened.execute("CREATE EXTENSION molgraph")
        yield opened
    database.drop()


def test_good_text(connection):
    assert scalar(connection, "SELECT molgraph(%s)::text", [MOLBLOCK]) == "CO"
    assert scalar(connection, "SELECT molgraph_send('OCC')") == b"\x01OCC"
    assert "</svg>" in scalar(connection, "SELECT mcs_svg('*C |$&#955;$|', 'C[NH3+]')")


def test_a_message_quotes_the_character_as_typed(connection):
    with pytest.raises(psycopg.errors.InvalidTextRepresentation) as refusal:
        connection.execute("SELECT 'CC°O'::molgraph")
    message = refusal.value.diag.message_primary
    assert "position 3" in message and ("°" in message or "U+00B0" in message)
    assert scalar(connection, "SELECT molgraph_error('CC°O')") == message


def test_every_byte_is_read_or_refused(connection):
    """In SQL_ASCII, half of these are not UTF-8."""
    for template in ("C%sC", "C |$%s$|", "C %s", "%s" + MOLBLOCK[1:]):
        assert scalar(connection, """
            SELECT bool_and((try_molgraph(input) IS NULL) = (molgraph_error(input) IS NOT NULL))
            FROM generate_series(1, 255) AS byte,
                 format(%s, convert_from(set_byte('x', 0, byte), getdatabaseencoding())) AS input
            """, [template])


def test_a_bad_parameter(connection):
    with pytest.raises(psycopg.errors.InvalidParameterValue, match='coefficient "dicé"'):
        connection.execute("SELECT mcs_similarity('C', 'C', coefficient => 'dicé')")
    with pytest.raises(psycopg.errors.InvalidParameterValue, match=r'key "\\u00e9"'):
        connection.execute("""SELECT mcs_weight('C', 'C', '{"é": 1}')""")
