// One query, prepared to meet many rows on the vector kernel.
#pragma once

#include <memory>
#include <optional>

#include "core/kernel/label_classes.h"
#include "core/kernel/profile.h"
#include "core/path.h"
#include "core/value.h"

namespace molgraph::kernel {

class Kernel {
 public:
  // The query and the scheme must outlive the kernel.
  Kernel(const BlockTree& query, const Scheme& scheme, Path path);

  // The exact weight; or nothing, where the pair needs the general solver.
  std::optional<Weight> weight(const Molecule& row);

 private:
  // Lanes of one width. Byte lanes come first, and word lanes serve where those saturate.
  struct Stage {
    int lane_bytes;
    bool is_built = false;
    std::unique_ptr<Profile> profile{};
    std::vector<CacheLine> vectors{};
    int atoms_with_room = -1;
  };

  int run(Stage& stage, const Molecule& row);
  void classify(const Molecule& row);
  Weight best_lone_atom(const Program& row) const;

  const BlockTree& query_;
  const Scheme& scheme_;
  Path path_;
  LabelClasses classes_;
  std::array<Stage, 2> stages_{Stage{1}, Stage{2}};
  bool needs_traits_;                      // the labels of a Program do not settle an atom's class
  std::vector<Weight> lone_atom_weights_;  // by class
  Weight heaviest_lone_atom_ = 0;

  std::vector<StackEntry> stack_;
  std::vector<Atom> row_atoms_;
  Bytes row_classes_;
};

}  // namespace molgraph::kernel
