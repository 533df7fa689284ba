-- Scores and predicates under the default scheme. Each size is atoms + bonds, counted from the
-- definition.
BEGIN;
SELECT no_plan();

CREATE TABLE pairs (what text, a molgraph, b molgraph, common int, size_a int, size_b int);
INSERT INTO pairs VALUES
  ('ethanol lies in propanol', 'CCO', 'CCCO', 5, 5, 7),
  ('toluene and phenol share the ring', 'Cc1ccccc1', 'Oc1ccccc1', 12, 14, 14),
  ('salicylic acid lies in aspirin', 'OC(=O)c1ccccc1O', 'CC(=O)Oc1ccccc1C(=O)O', 20, 20, 26),
  ('benzene is a face of naphthalene', 'c1ccccc1', 'c1ccc2ccccc2c1', 12, 12, 21),
  ('bond types count', 'CC=CC', 'CCCC', 3, 7, 7),
  ('the part is connected', 'CCOCC', 'CCNCC', 3, 9, 9),
  ('charges do not count', 'CC(=O)[O-]', 'CC(=O)O', 7, 7, 7),
  ('nor isotopes and hydrogens', '[2H]O[13CH3]', 'CO', 3, 3, 3),
  ('nor stereochemistry', 'C[C@H](N)O', 'C[C@@H](N)O', 7, 7, 7),
  ('a salt is as large as its largest part', '[Na+].CC(=O)[O-]', 'CC(=O)O', 7, 7, 7),
  ('the best pair of components counts', 'CCCC.OO', 'NNNN.OO', 3, 7, 7),
  ('nothing in common', 'CC', 'O', 0, 3, 1),
  ('benzene and pyridine share one atom', 'c1ccccc1', 'c1ccncc1', 1, 12, 12),
  ('so do decalin and cyclodecane', 'C1CCC2CCCCC2C1', 'C1CCCCCCCCC1', 1, 21, 20),
  ('and cyclohexane and hexane', 'C1CCCCC1', 'CCCCCC', 1, 12, 11),
  ('a lone ring atom matches a chain atom', 'OC1CCCCC1', 'OCCC', 3, 14, 7),
  ('cyclopentane lies in norbornane', 'C1CCCC1', 'C1CC2CCC1C2', 10, 10, 15),
  ('phenanthrene lies in pyrene', 'c1ccc2c(c1)ccc1ccccc12', 'c1cc2ccc3cccc4ccc(c1)c2c34', 30, 30, 35),
  ('no heavy atom', '[H][H]', 'C', 0, 0, 1),
  ('none on either side', '[H][H]', '[H][H]', 0, 0, 0);

CREATE VIEW both_ways AS
SELECT what, a, b, common,
       coalesce(common::float8 / nullif(size_a + size_b - common, 0), 0) AS tanimoto
FROM (TABLE pairs UNION ALL SELECT what || ', swapped', b, a, common, size_b, size_a FROM pairs) p;

SELECT is((mcs_size(a, b), mcs_weight(a, b), mcs_similarity(a, b), a <-> b, a <#> b),
          (common, common::float8, tanimoto, 1 - tanimoto, (-common)::float8), what)
FROM both_ways;
SELECT ok(mcs_similar(a, b, tanimoto) AND NOT mcs_similar(a, b, tanimoto + 1e-15)
          AND mcs_size_at_least(a, b, common) AND NOT mcs_size_at_least(a, b, common + 1),
          'predicates turn at the score: ' || what)
FROM both_ways;
SELECT is((molgraph_size(a), molgraph_size(b)), (size_a, size_b), 'own sizes: ' || what) FROM pairs;
SELECT ok(bool_and(mcs_similarity(a, a) = 1), 'a molecule has similarity 1 to itself')
FROM pairs WHERE size_a > 0;
SELECT is(('CC'::molgraph <#> 'O')::text, '0', 'no negative zero');

SELECT ok((six <-> five) > (six <-> hydrindane) + (hydrindane <-> five), 'the distance is no metric')
FROM (VALUES ('C1CCCCC1'::molgraph, 'C1CCC2CCCC2C1'::molgraph, 'C1CCCC1'::molgraph))
  AS rings (six, hydrindane, five);

SELECT is(mcs_similar('CC', 'CCO', threshold), mcs_similarity('CC', 'CCO') >= threshold,
          'threshold ' || threshold)
FROM unnest('{-Infinity,-1,0,1,2,Infinity,NaN}'::float8[]) AS threshold;

SELECT is(current_setting('molgraph.similarity_threshold'), '0.7', 'the default threshold');
SELECT ok('CCO'::molgraph % 'CCCO', '5/7 passes it');
SELECT ok(NOT 'CC'::molgraph % 'CCO', '3/5 does not');
PREPARE ethane_and_ethanol AS SELECT 'CC'::molgraph % 'CCO';
SELECT results_eq('ethane_and_ethanol', 'VALUES (false)', 'nor in a prepared statement');
SET molgraph.similarity_threshold = 0.6;
SELECT results_eq('ethane_and_ethanol', 'VALUES (true)', 'which follows the setting');
SELECT throws_ok('SET molgraph.similarity_threshold = 1.1', '22023', NULL, 'a threshold above 1');
SELECT throws_ok('SET molgraph.kernel = fast', '22023', NULL, 'an unknown kernel');
SELECT throws_ok('SET molgraph.treshold = 0.5', '42602', NULL, 'a misspelt setting');

-- Ethanol (a = 5) and butylamine (b = 9) share c = 3.
SELECT unnest(ARRAY[
  is(mcs_similarity('CCO', 'CCCCN', coefficient => name), expected, name),
  is((mcs('CCO', 'CCCCN', coefficient => name)).similarity, expected, name || ' in mcs()'),
  is(mcs_similarity('CCO', 'OCC', coefficient => name), 1::float8, name || ' of equals'),
  is(mcs_similarity('CCO', '[H][H]', coefficient => name), lowest::float8, name || ' of nothing')])
FROM (VALUES
  ('tanimoto', 3 / 11::float8, 0), ('dice', 6 / 14::float8, 0), ('johnson', 9 / 45::float8, 0),
  ('bunke_shearer', 3 / 9::float8, 0), ('overlap', 3 / 5::float8, 0),
  ('kulczynski', 42 / 90::float8, 0), ('sokal_sneath', 3 / 19::float8, 0),
  ('mcconnaughey', -3 / 45::float8, -1), ('coverage', 3 / 9::float8, 0)
) AS coefficients (name, expected, lowest);
SELECT is(mcs_similarity('CCCCN', 'CCO', coefficient => 'coverage'), 0.6::float8, 'coverage is of b');
SELECT throws_ok($$SELECT mcs_similarity('C', 'C', coefficient => 'cosine')$$, '22023',
                 'unknown coefficient "cosine"', 'an unknown coefficient is named');

SELECT is(mcs_tversky('CCO', 'CCCCN', alpha, beta), expected, format('Tversky %s, %s', alpha, beta))
FROM (VALUES (1, 1, 3 / 11::float8), (0.5, 0.5, 6 / 14::float8), (1, 0, 3 / 5::float8),
             (0, 1, 3 / 9::float8), (0, 0, 1), (2, 0.25, 3 / 8.5::float8))
  AS cases (alpha, beta, expected);
SELECT is(mcs_tversky('C', 'O', 0, 0), 0::float8, 'Tversky of nothing');
SELECT throws_ok(format($$SELECT mcs_tversky('C', 'C', %L, 1)$$, alpha), '22023', NULL,
                 'Tversky refuses ' || alpha)
FROM unnest('{-1,NaN,Infinity}'::text[]) AS alpha;

SELECT finish();
ROLLBACK;
