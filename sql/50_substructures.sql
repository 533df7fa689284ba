-- The common substructure itself. These run the general solver; patterns and pictures also RDKit.

CREATE FUNCTION mcs(
  a molgraph,
  b molgraph,
  scheme jsonb DEFAULT '{}',
  coefficient text DEFAULT 'tanimoto',
  OUT weight float8,
  OUT atoms integer,
  OUT bonds integer,
  OUT similarity float8,
  OUT exact boolean,
  OUT atoms_a integer[],
  OUT atoms_b integer[])
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION mcs(molgraph, molgraph, jsonb, text) IS
  'A maximum common substructure; atoms_a[i] is mapped to atoms_b[i]. exact is false where the '
  'work budget ran out. similarity is NULL under a scheme that could push it above 1.';

CREATE FUNCTION mcs_mapping(a molgraph, b molgraph, scheme jsonb DEFAULT '{}')
  RETURNS TABLE (atom_a integer, atom_b integer, element text)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 15;
COMMENT ON FUNCTION mcs_mapping(molgraph, molgraph, jsonb) IS
  'The mapping of mcs(), a row for each pair of atoms. The element is that of a''s atom.';

CREATE FUNCTION mcs_mappings(
  a molgraph,
  b molgraph,
  max_count integer DEFAULT 1000,
  scheme jsonb DEFAULT '{}')
  RETURNS TABLE (atoms_a integer[], atoms_b integer[])
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 10;
COMMENT ON FUNCTION mcs_mappings(molgraph, molgraph, integer, jsonb) IS
  'Every maximum mapping, once. Warns when max_count cuts the list off.';

CREATE FUNCTION mcs_smarts(a molgraph, b molgraph, scheme jsonb DEFAULT '{}')
  RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION mcs_smarts(molgraph, molgraph, jsonb) IS
  'A SMARTS of the substructure that RDKit matches in both molecules; empty where they share '
  'nothing.';

CREATE FUNCTION mcs_svg(a molgraph, b molgraph, scheme jsonb DEFAULT '{}')
  RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200000;
COMMENT ON FUNCTION mcs_svg(molgraph, molgraph, jsonb) IS
  'An SVG picture of both molecules side by side, aligned on the substructure, which is '
  'highlighted.';
