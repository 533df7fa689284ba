add_library(molgraph_samples STATIC samples.cpp)
target_link_libraries(molgraph_samples PUBLIC molgraph_reference)

add_executable(core_tests format_test.cpp kernel_test.cpp matcher_test.cpp reference_test.cpp
  scheme_test.cpp signature_test.cpp solver_test.cpp)
# The work is in the libraries: optimising the tests would only slow the build.
target_compile_options(core_tests PRIVATE -O0)
target_link_libraries(core_tests PRIVATE molgraph_samples GTest::gtest_main)
add_test(NAME core_tests COMMAND core_tests)
