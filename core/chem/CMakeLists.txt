# Debian's RDKit ships no CMake package, so its parts are found one by one.
find_path(RDKIT_INCLUDE_DIR GraphMol/RWMol.h PATH_SUFFIXES rdkit REQUIRED)
add_library(molgraph_rdkit INTERFACE)
target_include_directories(molgraph_rdkit SYSTEM INTERFACE ${RDKIT_INCLUDE_DIR})
foreach(part MolDraw2D Depictor MolStandardize FileParsers SmilesParse SubstructMatch GraphMol
             RDGeometryLib RDGeneral)
  find_library(RDKIT_${part}_LIBRARY RDKit${part} REQUIRED)
  target_link_libraries(molgraph_rdkit INTERFACE ${RDKIT_${part}_LIBRARY})
endforeach()

add_library(molgraph_chem STATIC
  child_process.cpp
  layout.cpp
  molblock.cpp
  molblock_text.cpp
  molecule.cpp
  molecule_pair.cpp
  parent.cpp
  read.cpp
  routine_molblock.cpp
  shape.cpp
  smarts.cpp
  smiles_text.cpp
  svg.cpp
  text.cpp)
target_link_libraries(molgraph_chem PUBLIC molgraph_core PRIVATE molgraph_rdkit)
