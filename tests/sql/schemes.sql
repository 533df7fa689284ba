-- Weights under schemes, and the schemes that are refused.
BEGIN;
SELECT no_plan();

CREATE TABLE cases (what text, a molgraph, b molgraph, scheme jsonb, weight float8);
INSERT INTO cases VALUES
  ('the defaults, spelt out', 'CCO', 'CCN',
   '{"atom": {"same": 1, "different": null, "pairs": {}}, "distinguish": [],
     "bond": {"same": 1, "different": null, "pairs": {}}, "biconnected": false}', 3),
  ('any atom', 'c1ccccc1', 'c1ccncc1', '{"atom": {"different": 1}}', 12),
  ('other atoms at half weight', 'c1ccccc1', 'c1ccncc1', '{"atom": {"different": 0.5}}', 11.5),
  ('any bond', 'c1ccccc1', 'C1CCCCC1', '{"bond": {"different": 1}}', 12),
  ('atoms only', 'CCO', 'CCCO', '{"bond": {"same": 0}}', 3),
  ('bonds only', 'CCO', 'CCCO', '{"atom": {"same": 0}}', 2),
  ('weight 0 still connects', 'CCOCC', 'CCNCC', '{"atom": {"different": 0}}', 8),
  ('a pair of elements', 'CCO', 'CCN', '{"atom": {"pairs": {"N:O": 0.5}}}', 4.5),
  ('holds for no other', 'CCO', 'CCS', '{"atom": {"pairs": {"N:O": 0.5}}}', 3),
  ('an element with itself', 'ClCOCC', 'ClCNCC', '{"atom": {"pairs": {"Cl:Cl": 2}}}', 4),
  ('a forbidden element', 'CCO', 'CCO', '{"atom": {"pairs": {"O:O": null}}}', 3),
  ('a pair of bond types', 'c1ccccc1', 'C1CCCCC1', '{"bond": {"pairs": {"single:aromatic": 0.5}}}', 9),
  ('no bond allowed', 'CCO', 'CCO', '{"bond": {"same": null}}', 1),
  ('no atom allowed', 'CCO', 'CCO', '{"atom": {"same": null}}', 0),
  ('tenths add up exactly', 'CC', 'CC', '{"atom": {"same": 0.1}, "bond": {"same": 0.1}}', 0.3),
  ('large weights', 'CCO', 'CCCO', '{"atom": {"same": 1e9}}', 3000000002),
  ('charge', 'CC[O-]', 'CCO', '{"distinguish": ["charge"]}', 3),
  ('isotope', '[13CH3]CO', 'CCO', '{"distinguish": ["isotope"]}', 3),
  ('aromatic', 'Oc1ccccc1', 'OC1CCCCC1', '{"distinguish": ["aromatic"]}', 1),
  ('ring', 'OC1CCCCC1', 'OCCC', '{"distinguish": ["ring"]}', 1),
  ('distinguished atoms are different', 'CC[O-]', 'CCO',
   '{"distinguish": ["charge"], "atom": {"different": 0.25, "pairs": {"O:O": 3}}}', 4.25),
  ('one ring system', 'c1ccccc1Cc1ccccc1', 'c1ccccc1Cc1ccccc1', '{"biconnected": true}', 12),
  ('the larger ring system', 'c1ccccc1-c1ccc2ccccc2c1', 'Cc1ccc2ccccc2c1', '{"biconnected": true}', 21),
  ('no ring system', 'CCO', 'CCO', '{"biconnected": true}', 0);

SELECT is((mcs_weight(a, b, scheme), mcs_weight(b, a, scheme), (mcs(a, b, scheme)).weight),
          (weight, weight, weight), what)
FROM cases;
-- A molecule that comes back row after row is scored on the kernel.
SELECT is(array_agg(DISTINCT mcs_weight(a, b, scheme)), ARRAY[weight], 'repeated: ' || what)
FROM (SELECT * FROM cases, generate_series(1, 4) ORDER BY what OFFSET 0) AS repeated
GROUP BY what, weight;
SELECT is(mcs_similarity(a, b, scheme),
          weight / (mcs_weight(a, a, scheme) + mcs_weight(b, b, scheme) - weight),
          'own size is the weight against itself: ' || what)
FROM cases WHERE weight > 0;
SELECT is(mcs_tversky('CCO', 'CCCN', 1, 0, '{"atom": {"pairs": {"N:O": 0.5}}}'), 0.9::float8,
          'Tversky takes a scheme');

SELECT throws_ok(format($$SELECT %s('C', 'C', scheme => %L)$$, function, scheme), '22023', message,
                 function || ' refuses ' || scheme)
FROM (VALUES
  ('[]', 'a scheme must be a JSON object, not []'),
  ('null', 'a scheme must be a JSON object, not null'),
  ('{"atoms": {}}', 'unknown key "atoms" in scheme'),
  ('{"atom": {"equal": 1}}', 'unknown key "equal" under "atom" in scheme'),
  ('{"atom": {"same": -1}}', 'scheme weight atom.same is negative: -1'),
  ('{"bond": {"same": "1"}}', 'scheme weight bond.same must be a number or null, not "1"'),
  ('{"atom": {"same": 1e10}}', 'scheme weight 1e+10 is out of range: it must be 0, or from 1e-9 to 1e9'),
  ('{"atom": {"pairs": {"C:Xx": 1}}}', 'unknown element "Xx" in scheme'),
  ('{"bond": {"pairs": {"single:wavy": 1}}}', 'unknown bond type "wavy" in scheme'),
  ('{"atom": {"pairs": {"CN": 1}}}', 'pair "CN" in scheme is not two names with a colon between them'),
  ('{"atom": {"pairs": {"C:N": 1, "N:C": 0}}}', 'pair "N:C" in scheme has another weight than its reverse'),
  ('{"distinguish": ["colour"]}', 'unknown property "colour" to distinguish in scheme'),
  ('{"biconnected": 1}', 'scheme key biconnected must be true or false, not 1')
) AS refused (scheme, message),
  unnest('{mcs_weight,mcs_similarity,mcs,mcs_mapping,mcs_mappings,mcs_smarts,mcs_svg}'::text[])
    AS function;

SELECT throws_ok(format(call, scheme), '22023', 'this scheme could give a similarity above 1',
                 format(call, scheme))
FROM unnest(ARRAY['{"atom": {"different": 2}}', '{"bond": {"pairs": {"single:double": 1.5}}}',
                  '{"atom": {"pairs": {"N:O": 1, "O:O": 0.5}}}']) AS scheme,
     unnest(ARRAY[$$SELECT mcs_similarity('C', 'C', %L)$$, $$SELECT mcs_tversky('C', 'C', 1, 1, %L)$$])
       AS call;
SELECT is((weight, similarity), (2::float8, NULL::float8), 'mcs() gives such a scheme no similarity')
FROM mcs('C', 'N', '{"atom": {"different": 2}}');

-- More schemes than a backend remembers, twice over, while two calls each hold one.
SELECT ok(bool_and(mcs_weight('CC', 'CC', jsonb_build_object('bond', jsonb_build_object('same', n % 50)))
                   = 2 + n % 50
                   AND mcs_weight(molgraph(repeat('C', n)), 'CC', '{"atom": {"same": 3}}') = 7),
          'the scheme may change from row to row')
FROM generate_series(2, 101) AS n;

SELECT finish();
ROLLBACK;
