-- Equality by canonical isomeric SMILES, and the btree and hash classes that go with it.
BEGIN;
SELECT no_plan();

SELECT is((a = b, a <> b), (same, NOT same), what)
FROM (VALUES
  ('atom order does not count', 'OCC'::molgraph, 'C(C)O'::molgraph, true),
  ('nor a Kekulé form', 'C1=CC=CC=C1', 'c1ccccc1', true),
  ('nor written hydrogens', '[H]OC([H])([H])[H]', 'CO', true),
  ('nor fragment order', '[Na+].[Cl-]', '[Cl-].[Na+]', true),
  ('isomers differ', 'CCO', 'COC', false),
  ('enantiomers differ', 'C[C@H](N)O', 'C[C@@H](N)O', false),
  ('isotopes differ', '[13CH4]', 'C', false),
  ('charges differ', 'C[O-]', 'CO', false)
) AS cases (what, a, b, same);

-- A hundred alcohols, each written from both ends.
CREATE TABLE alcohols AS
SELECT carbons, molgraph(smiles) AS mol
FROM generate_series(1, 100) AS carbons,
     unnest(ARRAY['O' || repeat('C', carbons), repeat('C', carbons) || 'O']) AS smiles;
ANALYZE alcohols;

SELECT ok(bool_and((a.mol < b.mol)::int + (a.mol = b.mol)::int + (a.mol > b.mol)::int = 1
                   AND (a.mol < b.mol) = (b.mol > a.mol)
                   AND (a.mol <= b.mol) = (a.mol < b.mol OR a.mol = b.mol)
                   AND (a.mol >= b.mol) = (a.mol > b.mol OR a.mol = b.mol)), 'the order is total')
FROM alcohols a, alcohols b;

CREATE FUNCTION check_plan(query text, node text, answer bigint) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
  plan text;
  result bigint;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  EXECUTE query INTO result;
  RETURN NEXT matches(plan, node, 'the plan has ' || node);
  RETURN NEXT is(result, answer, 'and the right answer');
END $$;

SET enable_nestloop = off;
SET enable_mergejoin = off;
SELECT check_plan('SELECT count(*) FROM alcohols a JOIN alcohols b USING (mol)', 'Hash Join', 400);
SET enable_mergejoin = on;
SET enable_hashjoin = off;
SELECT check_plan('SELECT count(*) FROM alcohols a JOIN alcohols b USING (mol)', 'Merge Join', 400);
SELECT check_plan('SELECT count(*) FROM (SELECT DISTINCT mol FROM alcohols) d', 'Hashed', 100);
SET enable_hashagg = off;
SELECT check_plan('SELECT count(*) FROM (SELECT DISTINCT mol FROM alcohols) d', 'Unique', 100);

SET enable_seqscan = off;
CREATE INDEX by_hash ON alcohols USING hash (mol);
SELECT check_plan($$SELECT sum(carbons) FROM alcohols WHERE mol = 'C(O)CC'$$, 'by_hash', 6);
DROP INDEX by_hash;
CREATE INDEX by_btree ON alcohols (mol);
SELECT check_plan($$SELECT sum(carbons) FROM alcohols WHERE mol = 'C(O)CC'$$, 'by_btree', 6);
SELECT throws_ok('CREATE UNIQUE INDEX ON alcohols (mol)', '23505', NULL, 'UNIQUE sees through text');

CREATE TABLE parts (mol molgraph) PARTITION BY HASH (mol);
CREATE TABLE part_0 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE part_1 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parts SELECT mol FROM alcohols;
SELECT is((count(DISTINCT tableoid), count(DISTINCT (tableoid, mol))), (2::bigint, 100::bigint),
          'equal molecules share a hash partition') FROM parts;
SELECT ok(bool_and(molgraph_hash(mol)::bit(32) = molgraph_hash_extended(mol, 0)::bit(32)),
          'the seeded hash extends the plain one') FROM alcohols;

SELECT finish();
ROLLBACK;
