-- The substructure itself: as a row, as mappings, as a pattern and as a picture.
BEGIN;
SELECT no_plan();
-- tests/cluster/test_limits_warnings.py checks the warnings.
SET client_min_messages = error;

SELECT is((weight, atoms, bonds, similarity, exact), (5::float8, 3, 2, 5 / 7::float8, true), 'mcs()')
FROM mcs('CCO', 'OCCC');
SELECT set_eq($$SELECT a, b FROM mcs('CCO', 'OCCC'), unnest(atoms_a, atoms_b) AS pairs (a, b)$$,
              'VALUES (0, 2), (1, 1), (2, 0)', 'its arrays pair the atoms');
SELECT is(mcs('C', 'O')::text, '(0,0,0,0,t,{},{})', 'mcs() of nothing');
SELECT is((atoms, bonds), (10, 11), 'ring closures are counted')
FROM mcs('c1ccc2ccccc2c1', 'Cc1ccc2ccccc2c1');

SELECT bag_eq($$SELECT * FROM mcs_mapping('CCO', 'OCCC')$$,
              $$VALUES (0, 2, 'C'), (1, 1, 'C'), (2, 0, 'O')$$, 'mcs_mapping');
SELECT bag_eq($$SELECT * FROM mcs_mapping('[2H]OC', '[Na+].C[O-]')$$,
              $$VALUES (1, 2, 'O'), (2, 1, 'C')$$, 'atom numbers count isotopes of H and counter-ions');
SELECT bag_eq($$SELECT * FROM mcs_mapping('[H]OC', 'CO')$$,
              $$VALUES (0, 1, 'O'), (1, 0, 'C')$$, 'but not the plain H that RDKit removes');
SELECT bag_eq($$SELECT * FROM mcs_mapping('CCl', 'BrC', '{"atom": {"different": 0.5}}')$$,
              $$VALUES (0, 1, 'C'), (1, 0, 'Cl')$$, 'the element is that of the first molecule');
SELECT is_empty($$SELECT * FROM mcs_mapping('C', 'O')$$, 'no mapping of nothing');

SELECT is((SELECT (count(*), count(DISTINCT sorted))
           FROM mcs_mappings(a, b, scheme => scheme),
                LATERAL (SELECT array_agg(y ORDER BY x), array_agg(x ORDER BY x)
                         FROM unnest(atoms_a, atoms_b) AS pairs (x, y)) AS sorted),
          (expected, expected), 'mappings of ' || what)
FROM (VALUES
  ('benzene', 'c1ccccc1'::molgraph, 'c1ccccc1'::molgraph, '{}'::jsonb, 12::bigint),
  ('toluene', 'Cc1ccccc1', 'Cc1ccccc1', '{}', 2),
  ('benzene in naphthalene', 'c1ccccc1', 'c1ccc2ccccc2c1', '{}', 24),
  ('benzene and pyridine', 'c1ccccc1', 'c1ccncc1', '{}', 30),
  ('ethane in butane', 'CC', 'CCCC', '{}', 6),
  ('neopentane', 'CC(C)(C)C', 'CC(C)(C)C', '{}', 24),
  ('adamantane', 'C1C2CC3CC1CC(C2)C3', 'C1C2CC3CC1CC(C2)C3', '{}', 24),
  ('cubane', 'C12C3C4C1C5C2C3C45', 'C12C3C4C1C5C2C3C45', '{}', 48),
  ('two waters in three', 'O.O', 'O.O.O', '{}', 6),
  ('the rings of biphenyl', 'c1ccccc1-c1ccccc1', 'c1ccccc1-c1ccccc1', '{"biconnected": true}', 48),
  ('nothing', 'C', 'O', '{}', 0)
) AS cases (what, a, b, scheme, expected);

SELECT is((SELECT count(*) FROM mcs_mappings('c1ccccc1', 'c1ccccc1', max_count => n)),
          least(n, 12)::bigint, 'max_count ' || n)
FROM unnest('{0,1,11,12,13,2147483647}'::int[]) AS n;
SELECT is((SELECT count(*) FROM mcs_mappings(m, m)), 1000::bigint, 'max_count is 1000 by default')
FROM molgraph('CC(C)(C)C(C(C)(C)C)(C(C)(C)C)C(C)(C)C') AS m;
SELECT throws_ok($$SELECT mcs_mappings('C', 'C', -1)$$, '22023', NULL, 'a negative max_count');
SELECT results_eq(
  $$SELECT (SELECT cardinality((mcs_mappings(m, m)).atoms_a) LIMIT 1)
    FROM unnest('{CC,CCCC,CCC}'::molgraph[]) AS m$$,
  'VALUES (2), (4), (3)', 'a listing that is abandoned starts afresh for the next row');

-- tests/cluster/test_smarts.py matches patterns with RDKit.
SELECT is(mcs_smarts('C', 'O'), '', 'no pattern of nothing');
SELECT is(mcs_smarts('CO', 'NO'), '[#8]', 'the pattern of one atom');

SELECT ok(xml_is_well_formed_document(mcs_svg(a, b)) AND mcs_svg(a, b) LIKE '%<svg%</svg>%',
          'a picture of ' || what)
FROM (VALUES
  ('two rings', 'Cc1ccccc1'::molgraph, 'Oc1ccccc1'::molgraph),
  ('a salt', '[Na+].CC(=O)[O-]', 'CC(=O)O'),
  ('nothing in common', 'C', 'O'),
  ('no heavy atom', '[H][H]', '[H+]'),
  ('markup in a label', '*C |$<b>&"x;$|', 'CC')
) AS cases (what, a, b);
SELECT isnt(mcs_svg('c1ccccc1', 'c1ccncc1'),
            mcs_svg('c1ccccc1', 'c1ccncc1', '{"atom": {"different": 1}}'), 'a picture follows the scheme');

SELECT finish();
ROLLBACK;
