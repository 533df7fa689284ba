add_library(molgraph_reference STATIC definition.cpp exhaustive_mces.cpp exhaustive_mcis.cpp
  random_graphs.cpp)
target_link_libraries(molgraph_reference PUBLIC molgraph_core)
