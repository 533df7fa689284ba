find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_library(RDKIT_FMCS_LIBRARY RDKitFMCS REQUIRED)

add_library(molgraph_bench STATIC find_mcs.cpp molecule_file.cpp)
target_link_libraries(molgraph_bench
  PUBLIC molgraph_chem molgraph_reference benchmark::benchmark CLI11::CLI11
  PRIVATE ${RDKIT_FMCS_LIBRARY} molgraph_rdkit)

foreach(program core_bench paper_bench)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE molgraph_bench)
endforeach()
target_sources(paper_bench PRIVATE heap_meter.cpp)
