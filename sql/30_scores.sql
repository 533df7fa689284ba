-- Scores. A comparison on the kernel costs about as much as fifty simple operators.

CREATE FUNCTION mcs_size(a molgraph, b molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_size(molgraph, molgraph) IS
  'Atoms + bonds of a maximum common substructure.';

CREATE FUNCTION mcs_weight(a molgraph, b molgraph, scheme jsonb DEFAULT '{}')
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_weight(molgraph, molgraph, jsonb) IS
  'The weight of a maximum common substructure under a scheme.';

CREATE FUNCTION mcs_similarity(
  a molgraph,
  b molgraph,
  scheme jsonb DEFAULT '{}',
  coefficient text DEFAULT 'tanimoto')
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_similarity(molgraph, molgraph, jsonb, text) IS
  'The similarity; by default Tanimoto, c / (size a + size b - c). Other coefficients: dice, '
  'johnson, bunke_shearer, overlap, kulczynski, sokal_sneath, mcconnaughey, coverage.';

CREATE FUNCTION mcs_tversky(
  a molgraph,
  b molgraph,
  alpha float8,
  beta float8,
  scheme jsonb DEFAULT '{}')
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_tversky(molgraph, molgraph, float8, float8, jsonb) IS
  'The Tversky index, c / (c + alpha (size a - c) + beta (size b - c)).';

CREATE FUNCTION mcs_distance(a molgraph, b molgraph)
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_distance(molgraph, molgraph) IS 'The <-> operator as a function.';

CREATE OPERATOR <-> (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = mcs_distance, COMMUTATOR = <->);
COMMENT ON OPERATOR <-> (molgraph, molgraph) IS '1 - mcs_similarity. ORDER BY uses the index.';

CREATE FUNCTION mcs_negative_size(a molgraph, b molgraph)
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_negative_size(molgraph, molgraph) IS 'The <#> operator as a function.';

CREATE OPERATOR <#> (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = mcs_negative_size, COMMUTATOR = <#>);
COMMENT ON OPERATOR <#> (molgraph, molgraph) IS
  'Minus mcs_size, so that ascending order ranks by size. ORDER BY uses the index.';
