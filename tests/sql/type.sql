-- The type: what it reads, prints and refuses.
BEGIN;
SELECT no_plan();

SELECT is('OCC'::molgraph::text, 'OCC', 'a SMILES prints as it was given');
SELECT is(E' \tOCC\r\n'::molgraph::text, 'OCC', 'but trimmed');
SELECT is('C[C@H](N)O |&1:1|'::molgraph::text, 'C[C@H](N)O |&1:1|', 'and so does a CXSMILES');
SELECT is(molgraph_smiles('OCC'), 'CCO', 'the canonical SMILES');
SELECT is(molgraph_smiles('C1=CC=CC=C1'), 'c1ccccc1', 'is aromatic');
SELECT is(molgraph_smiles('[13CH3]/C=C/F'), '[13CH3]/C=C/F', 'and isomeric');
SELECT is(molgraph_send('OCC'), '\x014f4343'::bytea, 'the binary form is a version and the text');

CREATE TABLE molblocks (version text, molblock text);
INSERT INTO molblocks VALUES ('V2000', 'ethanol
  by hand

  3  2  0  0  0  0  0  0  0  0999 V2000
    2.6000    0.0000    0.0000 O   0  0
    0.0000    0.0000    0.0000 C   0  0
    1.3000    0.7500    0.0000 C   0  0
  1  3  1  0
  2  3  1  0
M  END
'), ('V3000', '
  by hand

  0  0  0  0  0  0  0  0  0  0999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 3 2 0 0 0
M  V30 BEGIN ATOM
M  V30 1 O 2.6 0 0 0
M  V30 2 C 0 0 0 0
M  V30 3 C 1.3 0.75 0 0
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 1 3
M  V30 2 1 2 3
M  V30 END BOND
M  V30 END CTAB
M  END
');
SELECT is(molgraph(molblock)::text, 'CCO', version || ' prints as a SMILES') FROM molblocks;
SELECT is(molgraph_atom_order(molblock), '{1,2,0}', version || ' atom order') FROM molblocks;

CREATE TABLE assigned (mol molgraph);
SELECT lives_ok($$INSERT INTO assigned VALUES ('CC'::text), ('CO'::text)$$, 'text is assigned');
SELECT lives_ok($$INSERT INTO assigned VALUES ('CN'::varchar)$$, 'varchar is assigned');
SELECT throws_ok($$SELECT molgraph_size('CC'::text)$$, '42883', NULL, 'but no cast is implicit');

SELECT is((molgraph_atoms(m), molgraph_bonds(m), molgraph_size(m), molgraph_is_outerplanar(m)),
          (atoms, bonds, size, outerplanar), 'counts of ' || name)
FROM (VALUES
  ('methane', 'C'::molgraph, 1, 0, 1, true),
  ('deuterated methanol', '[2H]OC([2H])([3H])[H]', 2, 1, 3, true),
  ('hydrogen', '[H][H]', 0, 0, 0, true),
  ('aspirin', 'CC(=O)Oc1ccccc1C(=O)O', 13, 13, 26, true),
  ('sodium acetate', '[Na+].CC(=O)[O-]', 5, 3, 7, true),
  ('naphthalene', 'c1ccc2ccccc2c1', 10, 11, 21, true),
  ('norbornane', 'C1CC2CCC1C2', 7, 8, 15, false),
  ('pyrene', 'c1cc2ccc3cccc4ccc(c1)c2c34', 16, 19, 35, false),
  ('the longest chain', molgraph(repeat('C', 1000)), 1000, 999, 1999, true)
) AS cases (name, m, atoms, bonds, size, outerplanar);

SELECT is(molgraph_parent('CC(=O)[O-].[Na+]'), 'CC(=O)O', 'the parent of a salt');
SELECT is(molgraph_parent('O.[Cl-].[NH3+]Cc1ccccc1'), 'NCc1ccccc1', 'and of a hydrate');
SELECT is(molgraph_parent('C[N+](C)(C)C.[Br-]'), 'C[N+](C)(C)C', 'a fixed charge stays');

CREATE TABLE refused (what text, input text, code char(5), cause text);
INSERT INTO refused VALUES
  ('nothing', '', '22P02', 'empty'),
  ('an open ring', 'C1CC', '22P02', 'ring'),
  ('an open branch', 'CC(C', '22P02', 'position 3'),
  ('five bonds at carbon', 'C(C)(C)(C)(C)C', '22P02', 'valence'),
  ('an en dash', 'CC–O', '22P02', 'position 3'),
  ('spaces', 'C C O', '22P02', 'position'),
  ('1,001 atoms', repeat('C', 1001), '54000', '1,?000'),
  ('201 rings', repeat('C1CC1', 201), '54000', '200'),
  ('2 MB of text', repeat('C', 2000000), '54000', 'longer than');
SELECT throws_ok(format(route, input), code, molgraph_error(input), what || ' by ' || route)
FROM refused, unnest(ARRAY[
  'SELECT %L::molgraph', 'SELECT molgraph(%L::text)', 'SELECT molgraph_atom_order(%L)',
  'INSERT INTO assigned VALUES (%L::varchar)']) AS route;
SELECT matches(molgraph_error(input), cause, what || ': the cause is named') FROM refused;
SELECT is(try_molgraph(input), NULL, what || ': try_molgraph gives NULL') FROM refused;
SELECT is(try_molgraph('OCC')::text, 'OCC', 'try_molgraph reads good text');
SELECT is(molgraph_error('OCC'), NULL, 'which has no error');
SELECT is(molgraph_bonds(molgraph(repeat('C1CC1', 200))), 799, '200 rings are allowed');

CREATE FUNCTION complaint(input text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  hint text;
BEGIN
  RETURN 'accepted ' || molgraph(input)::text;
EXCEPTION WHEN invalid_text_representation THEN
  GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
  RETURN CASE WHEN hint <> '' THEN SQLERRM || ' ' || hint END;
END $$;
SELECT imatches(complaint(input), word, 'a hint for ' || input)
FROM (VALUES ('InChI=1S/CH4/h1H4', 'convert'), ('CC=O>>CCO', 'reaction'), ('[C,N]C', 'query|SMARTS'),
             ('CCO ethanol', 'name')) AS cases (input, word);

SELECT finish();
ROLLBACK;
