// How the tests make long inputs and look at refusals.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "core/chem/read.h"
#include "core/error.h"

namespace molgraph::chem {

inline std::string repeat(const std::string& piece, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += piece;
  return text;
}

// Passes if `work` throws that kind of Error with `words` in its message or hint.
template <class Work>
testing::AssertionResult throws(const Work& work, ErrorKind kind, const std::string& words) {
  try {
    work();
  } catch (const Error& error) {
    const std::string said = error.what() + (" / " + error.hint());
    const bool named = error.kind() == kind && said.find(words) != std::string::npos;
    return testing::AssertionResult(named) << said;
  }
  return testing::AssertionFailure() << "no error";
}

inline testing::AssertionResult refused(const std::string& text, const std::string& words,
                                        ErrorKind kind = ErrorKind::kBadText) {
  return throws([&] { read_structure(text); }, kind, words);
}

}  // namespace molgraph::chem
