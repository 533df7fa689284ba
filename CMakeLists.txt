cmake_minimum_required(VERSION 3.25)
project(molgraph VERSION 1.0.0 LANGUAGES CXX)

option(MOLGRAPH_TESTS "Build the tests and benchmarks" OFF)
option(MOLGRAPH_WERROR "Treat compiler warnings as errors" OFF)
set(PG_CONFIG pg_config CACHE STRING "The pg_config of the PostgreSQL to build for")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# No fused multiply-add: a score must not depend on the CPU.
add_compile_options(-Wall -Wextra -ffp-contract=off $<$<BOOL:${MOLGRAPH_WERROR}>:-Werror>)
include_directories(${PROJECT_SOURCE_DIR})

add_subdirectory(core)
add_subdirectory(core/chem)
add_subdirectory(extension)
add_subdirectory(tools/loader)

if(MOLGRAPH_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  add_subdirectory(tests/reference)
  add_subdirectory(tests/core)
  add_subdirectory(tests/bench)
  add_subdirectory(tests/loader)
endif()

include(cmake/package.cmake)
