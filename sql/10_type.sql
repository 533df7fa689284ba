\echo Use "CREATE EXTENSION molgraph" to load this file. \quit

-- The type, and the ways in and out of it. A comment that begins with "Internal" keeps its object
-- out of the reference.

CREATE TYPE molgraph;

CREATE FUNCTION molgraph_in(cstring)
  RETURNS molgraph
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION molgraph_in(cstring) IS 'Internal: text input.';

CREATE FUNCTION molgraph_out(molgraph)
  RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_out(molgraph) IS 'Internal: text output.';

CREATE FUNCTION molgraph_recv(internal)
  RETURNS molgraph
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION molgraph_recv(internal) IS 'Internal: binary input.';

CREATE FUNCTION molgraph_send(molgraph)
  RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_send(molgraph) IS 'Internal: binary output.';

CREATE TYPE molgraph (
  INPUT = molgraph_in, OUTPUT = molgraph_out, RECEIVE = molgraph_recv, SEND = molgraph_send,
  INTERNALLENGTH = VARIABLE, ALIGNMENT = int4, STORAGE = extended);
COMMENT ON TYPE molgraph IS
  'A molecule. Reads SMILES, CXSMILES or a molblock. Prints a SMILES as it was given, and for a '
  'molblock the SMILES written for it.';

CREATE FUNCTION molgraph(input text)
  RETURNS molgraph
  AS 'MODULE_PATHNAME', 'molgraph_from_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION molgraph(text) IS
  'The molecule that the text describes. Also the assignment cast from text and varchar.';

CREATE CAST (text AS molgraph) WITH FUNCTION molgraph(text) AS ASSIGNMENT;
CREATE CAST (varchar AS molgraph) WITH FUNCTION molgraph(text) AS ASSIGNMENT;

CREATE FUNCTION try_molgraph(input text)
  RETURNS molgraph
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION try_molgraph(text) IS 'The molecule, or NULL where the text is refused.';

CREATE FUNCTION molgraph_error(input text)
  RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION molgraph_error(text) IS 'Why the text is refused; NULL where it is good.';

CREATE FUNCTION molgraph_atom_order(input text)
  RETURNS integer[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION molgraph_atom_order(text) IS
  'For each atom number of the value that a molblock makes, the atom''s position in the molblock.'
  ' Both count from 0, and atom i is element i + 1 of the array.';

CREATE FUNCTION molgraph_smiles(m molgraph)
  RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION molgraph_smiles(molgraph) IS 'The canonical isomeric SMILES.';

CREATE FUNCTION molgraph_parent(m molgraph)
  RETURNS molgraph
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30000;
COMMENT ON FUNCTION molgraph_parent(molgraph) IS
  'The neutralised parent, without salts or solvents, by RDKit''s standardiser.';

CREATE FUNCTION molgraph_atoms(m molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_atoms(molgraph) IS 'The number of heavy atoms.';

CREATE FUNCTION molgraph_bonds(m molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_bonds(molgraph) IS 'The number of bonds among the heavy atoms.';

CREATE FUNCTION molgraph_size(m molgraph)
  RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_size(molgraph) IS
  'The own size: atoms + bonds of the largest component.';

CREATE FUNCTION molgraph_is_outerplanar(m molgraph)
  RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION molgraph_is_outerplanar(molgraph) IS
  'Whether the graph is outerplanar; bridged, caged and peri-fused ring systems are not.';
