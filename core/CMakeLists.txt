add_library(molgraph_core STATIC interrupt.cpp)
