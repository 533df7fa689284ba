add_executable(loader_tests bytes_test.cpp columns_test.cpp sdf_test.cpp table_test.cpp
  output_test.cpp)
# The tests are all GoogleTest macros: optimising them would only slow the build.
target_compile_options(loader_tests PRIVATE -O0)
target_link_libraries(loader_tests PRIVATE molgraph_readers GTest::gtest_main)
add_test(NAME loader_tests COMMAND loader_tests)
