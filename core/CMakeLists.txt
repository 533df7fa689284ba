find_package(nlohmann_json REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(molgraph_core STATIC
  block_tree.cpp
  bytes.cpp
  interrupt.cpp
  blocks/biconnected.cpp
  blocks/decompose.cpp
  blocks/induced_cycles.cpp
  blocks/outer_cycle.cpp
  bound/signature.cpp
  bound/sweep.cpp
  format/decode_program.cpp
  format/encode_program.cpp
  format/value.cpp
  kernel/build_profile.cpp
  kernel/comparer.cpp
  kernel/kernel.cpp
  kernel/label_classes.cpp
  kernel/path.cpp
  kernel/portable.cpp
  kernel/profile_writer.cpp
  kernel/scorer.cpp
  scheme/coefficient.cpp
  scheme/names.cpp
  scheme/parse_scheme.cpp
  scheme/scheme.cpp
  solver/block_search_cycles.cpp
  solver/block_search_growth.cpp
  solver/matcher.cpp
  solver/matching.cpp
  solver/own_weight.cpp
  solver/search_side.cpp
  solver/solve.cpp
  solver/tables.cpp
  solver/tables_search.cpp
  solver/traceback.cpp)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_sources(molgraph_core PRIVATE kernel/avx2.cpp kernel/avx512.cpp)
endif()
target_include_directories(molgraph_core SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_link_libraries(molgraph_core PRIVATE nlohmann_json::nlohmann_json)
