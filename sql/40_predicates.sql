-- Predicates, and what the planner needs to estimate them and to bring them to the index.

CREATE FUNCTION mcs_similar_support(internal)
  RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mcs_similar_support(internal) IS 'Internal: planner support for mcs_similar.';

CREATE FUNCTION mcs_size_at_least_support(internal)
  RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mcs_size_at_least_support(internal) IS
  'Internal: planner support for mcs_size_at_least.';

CREATE FUNCTION mcs_restriction_selectivity(internal, oid, internal, integer)
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mcs_restriction_selectivity(internal, oid, internal, integer) IS
  'Internal: the share of rows that pass an operator.';

CREATE FUNCTION mcs_join_selectivity(internal, oid, internal, smallint, internal)
  RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mcs_join_selectivity(internal, oid, internal, smallint, internal) IS
  'Internal: the share of pairs that pass an operator.';

CREATE FUNCTION mcs_similar(a molgraph, b molgraph, threshold float8)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50
  SUPPORT mcs_similar_support;
COMMENT ON FUNCTION mcs_similar(molgraph, molgraph, float8) IS
  'Exactly mcs_similarity(a, b) >= threshold. Uses the index.';

CREATE FUNCTION mcs_size_at_least(a molgraph, b molgraph, n integer)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50
  SUPPORT mcs_size_at_least_support;
COMMENT ON FUNCTION mcs_size_at_least(molgraph, molgraph, integer) IS
  'Exactly mcs_size(a, b) >= n. Uses the index.';

CREATE FUNCTION mcs_similar_at_setting(a molgraph, b molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_similar_at_setting(molgraph, molgraph) IS 'Internal: the % operator.';

CREATE OPERATOR % (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = mcs_similar_at_setting, COMMUTATOR = %,
  RESTRICT = mcs_restriction_selectivity, JOIN = mcs_join_selectivity);
COMMENT ON OPERATOR % (molgraph, molgraph) IS
  'mcs_similar at the setting molgraph.similarity_threshold. Uses the index.';

-- An index condition has one right-hand value, so the planner packs the query and its floor in a row.

CREATE TYPE mcs_similarity_floor AS (query molgraph, threshold float8);
COMMENT ON TYPE mcs_similarity_floor IS 'Internal: the right side of %>=.';

CREATE FUNCTION mcs_meets_similarity_floor(molgraph, mcs_similarity_floor)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_meets_similarity_floor(molgraph, mcs_similarity_floor) IS
  'Internal: the %>= operator.';

CREATE OPERATOR %>= (
  LEFTARG = molgraph, RIGHTARG = mcs_similarity_floor, FUNCTION = mcs_meets_similarity_floor,
  RESTRICT = mcs_restriction_selectivity, JOIN = mcs_join_selectivity);
COMMENT ON OPERATOR %>= (molgraph, mcs_similarity_floor) IS
  'How mcs_similar appears in an index scan''s plan.';

CREATE TYPE mcs_size_floor AS (query molgraph, n integer);
COMMENT ON TYPE mcs_size_floor IS 'Internal: the right side of #>=.';

CREATE FUNCTION mcs_meets_size_floor(molgraph, mcs_size_floor)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION mcs_meets_size_floor(molgraph, mcs_size_floor) IS 'Internal: the #>= operator.';

CREATE OPERATOR #>= (
  LEFTARG = molgraph, RIGHTARG = mcs_size_floor, FUNCTION = mcs_meets_size_floor,
  RESTRICT = mcs_restriction_selectivity, JOIN = mcs_join_selectivity);
COMMENT ON OPERATOR #>= (molgraph, mcs_size_floor) IS
  'How mcs_size_at_least appears in an index scan''s plan.';
