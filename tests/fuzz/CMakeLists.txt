add_executable(write_seeds write_seeds.cpp)
target_link_libraries(write_seeds PRIVATE molgraph_samples)

# Without libFuzzer the targets are only compiled, so that the compiler and the linters see them.
function(add_fuzzer name library)
  if(MOLGRAPH_SANITIZE)
    add_executable(fuzz_${name} fuzz_${name}.cpp)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT fuzz_${name}.cpp)
  endif()
  target_link_libraries(fuzz_${name} PRIVATE ${library})
endfunction()

add_fuzzer(input molgraph_chem)
add_fuzzer(readers molgraph_readers)
add_fuzzer(scheme molgraph_samples)
add_fuzzer(value molgraph_samples)
