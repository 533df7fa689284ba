-- Equality, and an order to go with it. Both compare a digest of the canonical isomeric SMILES.

CREATE FUNCTION molgraph_eq(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_eq(molgraph, molgraph) IS 'Internal: the = operator.';

CREATE OPERATOR = (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
COMMENT ON OPERATOR = (molgraph, molgraph) IS 'Whether the canonical isomeric SMILES are the same.';

CREATE FUNCTION molgraph_ne(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_ne(molgraph, molgraph) IS 'Internal: the <> operator.';

CREATE OPERATOR <> (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (molgraph, molgraph) IS 'Whether the canonical isomeric SMILES differ.';

CREATE FUNCTION molgraph_lt(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_lt(molgraph, molgraph) IS 'Internal: the < operator.';

CREATE OPERATOR < (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (molgraph, molgraph) IS
  'An arbitrary but fixed order, for sorting and btree indexes.';

CREATE FUNCTION molgraph_le(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_le(molgraph, molgraph) IS 'Internal: the <= operator.';

CREATE OPERATOR <= (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (molgraph, molgraph) IS 'Before or equal, in the order of <.';

CREATE FUNCTION molgraph_gt(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_gt(molgraph, molgraph) IS 'Internal: the > operator.';

CREATE OPERATOR > (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (molgraph, molgraph) IS 'After, in the order of <.';

CREATE FUNCTION molgraph_ge(molgraph, molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_ge(molgraph, molgraph) IS 'Internal: the >= operator.';

CREATE OPERATOR >= (
  LEFTARG = molgraph, RIGHTARG = molgraph, FUNCTION = molgraph_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (molgraph, molgraph) IS 'After or equal, in the order of <.';

CREATE FUNCTION molgraph_cmp(molgraph, molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_cmp(molgraph, molgraph) IS 'Internal: btree comparison.';

CREATE FUNCTION molgraph_hash(molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_hash(molgraph) IS 'Internal: hash.';

CREATE FUNCTION molgraph_hash_extended(molgraph, bigint)
  RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_hash_extended(molgraph, bigint) IS 'Internal: seeded hash.';

CREATE OPERATOR CLASS molgraph_ops DEFAULT FOR TYPE molgraph USING btree AS
  OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
  FUNCTION 1 molgraph_cmp(molgraph, molgraph);

CREATE OPERATOR CLASS molgraph_ops DEFAULT FOR TYPE molgraph USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 molgraph_hash(molgraph), FUNCTION 2 molgraph_hash_extended(molgraph, bigint);
