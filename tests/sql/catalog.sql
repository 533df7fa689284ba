-- How the extension's objects are declared, and that it works from any schema.
BEGIN;
SELECT no_plan();

CREATE VIEW members AS
SELECT classid, objid, pg_describe_object(classid, objid, 0) AS name
FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'molgraph');
CREATE VIEW functions AS
SELECT p.oid, proname::text, proisstrict, proparallel, provolatile, procost, proretset, proargtypes
FROM pg_proc p JOIN members ON classid = 'pg_proc'::regclass AND objid = p.oid;

SELECT set_has('SELECT proname COLLATE "default" FROM functions', $$SELECT unnest('{
  molgraph, try_molgraph, molgraph_error, molgraph_smiles, molgraph_atoms, molgraph_bonds,
  molgraph_size, molgraph_is_outerplanar, molgraph_atom_order, molgraph_parent, mcs_size,
  mcs_similarity, mcs_similar, mcs_size_at_least, mcs, mcs_mapping, mcs_mappings, mcs_smarts,
  mcs_svg, mcs_weight, mcs_tversky}'::text[])$$, 'the public functions exist');
SELECT is_empty('SELECT proname FROM functions WHERE NOT proisstrict', 'all are STRICT');
SELECT is_empty($$SELECT proname FROM functions WHERE proparallel <> 's'$$, 'and PARALLEL SAFE');
SELECT bag_eq($$SELECT proname, provolatile::text FROM functions WHERE provolatile <> 'i'$$,
              $$VALUES ('mcs_similar_at_setting', 's'), ('mcs_restriction_selectivity', 's'),
                       ('mcs_join_selectivity', 's')$$,
              'and IMMUTABLE, unless they read the threshold');
SELECT is_empty($$SELECT proname FROM functions WHERE procost < 10 AND proname LIKE 'mcs%'
                  AND proargtypes[0] = 'molgraph'::regtype$$, 'a comparison has a cost');
SELECT is_empty($$SELECT proname FROM functions WHERE proname ~ '^(mol_|is_valid_|fmcs|rdkit)'$$,
                'no name is the RDKit cartridge''s');
SELECT is_empty($$
  SELECT name FROM members
  WHERE classid = ANY ('{pg_proc,pg_operator,pg_type,pg_am}'::regclass[]) AND name NOT LIKE 'type %[]'
    AND obj_description(objid, classid::regclass::name) IS NULL$$, 'every object has a comment');

SELECT is(mcs_size(NULL, 'C'), NULL, 'a NULL molecule has no score');
SELECT is('C'::molgraph <-> NULL, NULL, 'and no distance');
SELECT is(mcs_similar('C', 'C', NULL), NULL, 'a NULL threshold has no answer');
SELECT is(mcs_weight('C', 'C', NULL), NULL, 'nor has a NULL scheme');
SELECT is('C'::molgraph %>= ROW(NULL, 0)::mcs_similarity_floor, NULL, 'nor a floor without a query');
SELECT is('C'::molgraph #>= ROW('C', NULL)::mcs_size_floor, NULL, 'or without a number');
SELECT is_empty($$SELECT * FROM mcs_mappings('C', NULL)$$, 'a NULL has no mappings');

SELECT results_eq($$SELECT amvalidate(objid) FROM members WHERE classid = 'pg_opclass'::regclass$$,
                  'VALUES (true), (true), (true)', 'the btree, hash and mcs classes are valid');
CREATE OPERATOR CLASS incomplete FOR TYPE molgraph USING mcs AS OPERATOR 1 %;
CREATE OPERATOR CLASS swapped FOR TYPE molgraph USING mcs AS
  OPERATOR 1 %, OPERATOR 2 %>= (molgraph, mcs_similarity_floor),
  OPERATOR 3 #>= (molgraph, mcs_size_floor),
  OPERATOR 4 <#> FOR ORDER BY float_ops, OPERATOR 5 <-> FOR ORDER BY float_ops;
CREATE OPERATOR CLASS missorted FOR TYPE molgraph USING mcs AS
  OPERATOR 1 %, OPERATOR 2 %>= (molgraph, mcs_similarity_floor),
  OPERATOR 3 #>= (molgraph, mcs_size_floor),
  OPERATOR 4 <-> FOR ORDER BY integer_ops, OPERATOR 5 <#> FOR ORDER BY float_ops;
SELECT ok(NOT amvalidate((SELECT oid FROM pg_opclass WHERE opcname = name)), name || ' is not')
FROM unnest('{incomplete,swapped,missorted}'::text[]) AS name;

CREATE TABLE compounds (name text, mol molgraph);
INSERT INTO compounds VALUES ('ethanol', 'CCO'), ('benzene', 'c1ccccc1'), ('propanol', 'CCCO');
CREATE INDEX compounds_mcs ON compounds USING mcs (mol);
SELECT throws_ok(statement, code::char(5), NULL, statement)
FROM (VALUES
  ('CREATE UNIQUE INDEX ON compounds USING mcs (mol)', '0A000'),
  ('CREATE INDEX ON compounds USING mcs (mol, mol)', '0A000'),
  ('CREATE INDEX ON compounds USING mcs (mol) INCLUDE (name)', '0A000'),
  ('CREATE INDEX ON compounds USING mcs (name)', '42704'),
  ('CREATE INDEX ON compounds USING mcs (mol) WITH (fillfactor = 50)', '22023'),
  ('ALTER TABLE compounds ADD EXCLUDE USING mcs (mol WITH %)', '0A000'),
  ('CLUSTER compounds USING compounds_mcs', '0A000')
) AS refused (statement, code);

CREATE SCHEMA elsewhere;
ALTER EXTENSION molgraph SET SCHEMA elsewhere;
SET enable_seqscan = off;
SELECT results_eq($$SELECT name FROM compounds WHERE elsewhere.mcs_similar(mol, 'CCCCO', 0.5)
                    ORDER BY mol OPERATOR(elsewhere.<->) 'CCCCO'$$,
                  ARRAY['propanol', 'ethanol'], 'a search works after a move off the search path');
SELECT is(pg_stat_get_xact_tuples_returned('compounds_mcs'::regclass), 2::bigint, 'on the index');

DROP TABLE compounds;
DROP EXTENSION molgraph CASCADE;
CREATE EXTENSION molgraph SCHEMA elsewhere;
SELECT is(elsewhere.mcs_size('CCO', 'CCN'), 3, 'the extension installs in another schema');

SELECT finish();
ROLLBACK;
