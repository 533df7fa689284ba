"""molgraph-load from files to a table: formats, names, types and rejects."""

import csv
import gzip
from decimal import Decimal
from pathlib import Path

import pytest
from rdkit import Chem

from tests.cluster.loading import Loader, columns, read_rejects, rows
from tools.rig.server import scalar

RDKIT = Path("/usr/share/RDKit")
CLEAN = "smiles,name,pIC50,lot\nCCO,éthanol,5.20,007\nCC(=O)O,acetic acid,-1,12\n"


@pytest.fixture
def load(loader, database, tmp_path):
    return Loader(loader, database, tmp_path)


def sdf_record(smiles, title, fields, v3000=False):
    molecule = Chem.MolFromSmiles(smiles)
    molecule.SetProp("_Name", title)
    data = "".join(f"> <{name}>\n{value}\n\n" for name, value in fields.items())
    return Chem.MolToMolBlock(molecule, forceV3000=v3000) + data + "$$$$\n"


def test_files_as_people_save_them_give_the_same_table(load, connection):
    german = "Solvents;;;\r\n\r\nSMILES;Name;PIC50;Lot\r\nCCO;éthanol;5,20;007\r\n;;;\r\n"
    sdf = (sdf_record("CCO", "éthanol", {"pIC50": "5.20", "lot": "007"})
           + sdf_record("CC(=O)O", "acetic acid", {"LOT": "12", "pIC50": "-1"}, v3000=True))
    forms = [
        CLEAN.encode(), CLEAN.encode("utf-8-sig"), gzip.compress(CLEAN.encode()),
        CLEAN.replace(",", "\t").encode("utf-16"),
        (german + '"CC(=O)O";"acetic acid";-1;12').encode("cp1252"),
        sdf.encode(), sdf.removesuffix("$$$$\n").replace("\n", "\r\n").encode("cp1252")]
    for number, form in enumerate(forms):
        table = f"t{number}"
        assert load("-", "--table", table, input=form).stdout == (
            f"Loaded 2 records into {table}; rejected 0.\n")
        assert columns(connection, table) == "mol molgraph, name text, pic50 numeric, lot text"
        assert rows(connection, f"SELECT molgraph_smiles(mol), name, pic50::text, lot FROM {table}"
                    ) == [("CCO", "éthanol", "5.20", "007"), ("CC(=O)O", "acetic acid", "-1", "12")]
    assert list(load.folder.iterdir()) == []


def test_several_files_share_columns_and_keep_their_order(load, connection):
    sdf = sdf_record("CCC", "third", {}) + sdf_record("C", "", {"X": 2.5, "y": 3})
    load(load.file("a.smi", "CCO first\n"), load.file("empty.csv", ""),
         load.file("b.csv", "Name,SMILES,x\nsecond,CCN,1\n"),
         load.file("c.sdf", sdf), "--table", "t")
    assert columns(connection, "t") == "mol molgraph, name text, x numeric, y bigint"
    assert rows(connection, "SELECT mol::text, name, x, y FROM t") == [
        ("CCO", "first", None, None), ("CCN", "second", 1, None), ("CCC", "third", None, None),
        ("C", None, Decimal("2.5"), 3)]


def test_names_and_values_are_data(load, connection):
    attack = "x\"); DROP TABLE t; --'\\"
    headings = ["smiles", attack, "mol", "a", "A", "", "ctid", "select", "é" * 40, "é" * 41,
                "record"]
    values = ["F/C=C\\F", attack, "\\N", "\\.", "a\tb\nc", "$$", "%s", "$1", "NULL", "{}", "r"]
    with (load.folder / "a.csv").open("w", newline="") as file:
        csv.writer(file).writerows([headings, values])
    load("a.csv", "--table", "t")
    cursor = connection.execute("SELECT * FROM t")
    assert cursor.fetchall() == [tuple(values)]
    assert [column.name for column in cursor.description] == [
        "mol", "x_drop_table_t", "mol_2", "a", "a_2", "column_6", "ctid_2", "select", "é" * 31,
        "é" * 30 + "_2", "record"]
    assert scalar(connection, "SELECT col_description('t'::regclass, 2)") == attack
    load("a.csv", "--table", "t", "--append")
    assert rows(connection, "SELECT * FROM t") == [tuple(values)] * 2


@pytest.mark.parametrize("name, table", [
    ("Compounds", "compounds"), ('"Compounds"', '"Compounds"'), ('"a b".c', '"a b".c'),
    ("x; DROP SCHEMA public", '"x; DROP SCHEMA public"'), ("../50%", '"../50%"')])
def test_table_names(load, connection, name, table):
    connection.execute('CREATE SCHEMA "a b"')
    load("--table", name, input="CCO\nC1CC\n")
    assert rows(connection, f"SELECT mol::text FROM {table}") == [("CCO",)]
    assert len(list(load.folder.glob("*.rejects.csv"))) == 1


def test_rejects_have_their_place_reason_and_text(load, connection):
    text = "smiles,ic50\n,nM\nCCO,1\nC1CC,\"two\nlines\"\nCCN,2,3\n=1+1,4\nCC\0O,5\nCCC,6\n"
    result = load(load.file("a.csv", text), "--table", "t")
    assert result.stdout == "Loaded 2 records into t; rejected 5.\n"
    assert "t.rejects.csv" in result.stderr
    rejects = read_rejects(load.folder / "t.rejects.csv")
    assert [(r["file"], r["line"], r["record"]) for r in rejects] == [
        ("a.csv", "2", ",nM"), ("a.csv", "4", 'C1CC,"two\nlines"'), ("a.csv", "6", "CCN,2,3"),
        ("a.csv", "7", "'=1+1,4"), ("a.csv", "8", "CC␀O,5")]
    assert rejects[1]["reason"] == scalar(connection, "SELECT molgraph_error('C1CC')")
    assert rows(connection, "SELECT ic50 FROM t") == [(1,), (6,)]


def test_a_rejects_file_is_never_overwritten(load):
    load.file("t.rejects.csv", "precious")
    assert "t.rejects.2.csv" in load("--table", "t", input="CCO\nC1CC\n").stderr
    assert "exists" in load.fails("--table", "u", "--rejects", "t.rejects.csv", input="CCO\n")
    assert (load.folder / "t.rejects.csv").read_text() == "precious"


def test_the_extension_is_created_or_found_in_its_schema(loader, new_database, tmp_path):
    database = new_database(extensions=[])
    load = Loader(loader, database, tmp_path)
    load("--table", "t", input="CCO\n")
    with database.connect() as connection:
        connection.execute('CREATE SCHEMA "Chem"; ALTER EXTENSION molgraph SET SCHEMA "Chem"')
        load("--table", "t", "--append", "--strict", input="CCN\n")
        load("--table", "u", input="CCN\nC1CC\n")
        assert columns(connection, "u") == 'mol "Chem".molgraph'
        assert rows(connection, "SELECT mol::text FROM t") == [("CCO",), ("CCN",)]


def test_a_database_that_is_not_utf8(load, server):
    with server.connect() as connection:
        connection.execute("CREATE DATABASE latin ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0")
    try:
        load("--table", "t", "-d", "latin", input="CCO é\nCCN α\nC1CC ö\n")
        with server.connect("latin") as connection:
            assert rows(connection, "SELECT name, octet_length(name) FROM t") == [("é", 1)]
    finally:
        with server.connect() as connection:
            connection.execute("DROP DATABASE latin WITH (FORCE)")
    rejects = read_rejects(load.folder / "t.rejects.csv")
    assert [reject["record"] for reject in rejects] == ["CCN α", "C1CC ö"]
    assert "LATIN1" in rejects[0]["reason"]


def test_connection_options_outrank_the_environment(load, database, connection):
    load.environment.update(PGHOST=str(load.folder), PGUSER="nobody", PGDATABASE="none", PGPORT="1")
    info = connection.info
    load("-t", "a", "-h", info.host, "-p", str(info.port), "-U", info.user, "-d", info.dbname, "-w",
         input="CCO\n")
    load("-t", "a", "--append", "-d", database.conninfo + " client_encoding=LATIN1", input="C é\n")
    assert rows(connection, "SELECT name FROM a") == [(None,), ("é",)]
    assert "connection to server" in load.fails("-t", "b", input="CCO\n")


def test_usage(load):
    assert "--structure-column" in load("--help").stdout
    for arguments in ([], ["-t", "t", "--jobs", "0"], ["-t", "t", "--delimiter", "ab"], ["-t", ""]):
        load(*arguments, input="CCO\n", status=2)


def test_index_is_built_once(load, connection):
    load("--table", "t", "--index", input="CCO\n")
    load("--table", "t", "--index", "--append", input="CCN\n")
    assert scalar(connection, "SELECT indexdef FROM pg_indexes WHERE tablename = 't'").endswith(
        "USING mcs (mol)")


def structures_in(path):
    """The file's structures as RDKit reads them, None for a failure, and where each starts."""
    lines = path.read_text().splitlines()
    if path.suffix == ".mol":
        return {1: Chem.MolFromMolFile(str(path))}
    if path.suffix == ".sdf":
        starts = [1] + [number + 2 for number, line in enumerate(lines) if line == "$$$$"]
        return dict(zip(starts, Chem.SDMolSupplier(str(path))))
    cells = [line.replace(",", " ").split() for line in lines]
    column = 1 if path.name.startswith(("cdk2", "chembl24")) else 0
    return {number: Chem.MolFromSmiles(row[column]) for number, row in enumerate(cells, 1)
            if row[column].lower() not in ("smiles", "#")}


def test_the_structure_files_of_rdkit(load, connection):
    patterns = ["Data/NCI/*.smi", "Data/NCI/*.sdf", "Data/NCI/first_200.tpsa.csv",
                "Contrib/**/*.smi", "Contrib/**/*.sdf", "Contrib/**/*.mol",
                "Contrib/**/zim.100.txt", "Contrib/**/chembl24*.csv",
                "Contrib/**/final_fraggle_results.csv"]
    for number, pattern in enumerate(patterns):
        paths = sorted(RDKIT.glob(pattern))
        assert paths, pattern
        records = {(str(path), line): molecule
                   for path in paths for line, molecule in structures_in(path).items()}
        load(*paths, "--table", f"t{number}", "--jobs", "2")
        rejects = read_rejects(load.folder / f"t{number}.rejects.csv")
        assert [(reject["file"], int(reject["line"])) for reject in rejects] == [
            place for place, molecule in records.items() if molecule is None], pattern
        assert rows(connection, f"SELECT molgraph_atoms(mol) FROM t{number}") == [
            (sum(atom.GetAtomicNum() != 1 for atom in molecule.GetAtoms()),)
            for molecule in records.values() if molecule is not None], pattern
