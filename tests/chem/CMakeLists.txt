find_file(RDKIT_NCI_SMILES first_5K.smi PATH_SUFFIXES share/RDKit/Data/NCI REQUIRED)
find_file(RDKIT_NCI_SDF first_200.props.sdf PATH_SUFFIXES share/RDKit/Data/NCI REQUIRED)

add_executable(chem_tests
  child_process_test.cpp
  molblock_test.cpp
  parent_test.cpp
  rdkit_agreement_test.cpp
  smiles_test.cpp
  svg_test.cpp)
target_compile_definitions(chem_tests PRIVATE
  NCI_SMILES="${RDKIT_NCI_SMILES}" NCI_SDF="${RDKIT_NCI_SDF}")
# The tests' own code is not worth the time that optimising it takes.
target_compile_options(chem_tests PRIVATE -O0)
target_link_libraries(chem_tests PRIVATE molgraph_chem molgraph_rdkit GTest::gtest_main)
add_test(NAME chem_tests COMMAND chem_tests)
