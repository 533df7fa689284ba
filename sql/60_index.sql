-- The index access method. The strategy numbers are those of extension/index/strategy.h.

CREATE FUNCTION mcs_handler(internal)
  RETURNS index_am_handler
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION mcs_handler(internal) IS 'Internal: the mcs access method.';

CREATE ACCESS METHOD mcs TYPE INDEX HANDLER mcs_handler;
COMMENT ON ACCESS METHOD mcs IS
  'CREATE INDEX ON t USING mcs (mol) serves <->, <#>, %, mcs_similar and mcs_size_at_least, with '
  'exactly a scan''s answers.';

CREATE OPERATOR CLASS molgraph_mcs_ops DEFAULT FOR TYPE molgraph USING mcs AS
  OPERATOR 1 % (molgraph, molgraph),
  OPERATOR 2 %>= (molgraph, mcs_similarity_floor),
  OPERATOR 3 #>= (molgraph, mcs_size_floor),
  OPERATOR 4 <-> (molgraph, molgraph) FOR ORDER BY pg_catalog.float_ops,
  OPERATOR 5 <#> (molgraph, molgraph) FOR ORDER BY pg_catalog.float_ops;
