#include "core/kernel/kernel.h"

#include "core/kernel/build_profile.h"

namespace molgraph::kernel {
namespace {

// With heavier weights, most rows would saturate byte lanes and run twice.
constexpr Weight kHeaviestForBytes = 6;
constexpr std::size_t kMostClasses = 256;

}  // namespace

Kernel::Kernel(const BlockTree& query, const Scheme& scheme, Path path)
    : query_(query),
      scheme_(scheme),
      path_(path),
      classes_(query.graph, scheme),
      needs_traits_(scheme.distinctions().charge || scheme.distinctions().isotope ||
                    scheme.distinctions().aromatic) {
  for (const std::vector<Weight>& weights : classes_.atom_weights()) {
    Weight heaviest = 0;
    for (const Weight weight : weights) heaviest = std::max(heaviest, weight);
    lone_atom_weights_.push_back(scheme.is_biconnected() ? 0 : heaviest);
    heaviest_lone_atom_ = std::max(heaviest_lone_atom_, lone_atom_weights_.back());
  }
  // A stage that counts as built, but has no profile, is passed over.
  const bool classes_fit = lone_atom_weights_.size() <= kMostClasses;
  stages_[0].is_built = !classes_fit || scheme.largest_weight() > kHeaviestForBytes;
  stages_[1].is_built = !classes_fit;
}

std::optional<Weight> Kernel::weight(const Molecule& row) {
  if (needs_traits_) classify(row);
  for (Stage& stage : stages_) {
    if (!stage.is_built) {
      stage.profile = build_profile(query_, scheme_, classes_, path_, stage.lane_bytes);
      stage.is_built = true;
    }
    if (!stage.profile) continue;
    const Weight best = run(stage, row);
    if (best == kDeclined) break;
    if (best == (1 << 8 * stage.lane_bytes) - 1) continue;
    return best < heaviest_lone_atom_ ? std::max(best, best_lone_atom(row.program)) : best;
  }
  return std::nullopt;
}

int Kernel::run(Stage& stage, const Molecule& row) {
  const Profile& profile = *stage.profile;
  const int atoms = row.program.atom_count();
  if (atoms > stage.atoms_with_room) {
    stage.vectors.resize((2 * static_cast<std::size_t>(atoms) + 1) * profile.stride /
                         sizeof(CacheLine));
    stack_.resize(std::max<std::size_t>(stack_.size(), atoms));
    stage.atoms_with_room = atoms;
  }
  const RowLabels labels =
      needs_traits_ ? RowLabels{row_classes_.data(), profile.atom_class_tables.data()}
                    : RowLabels{row.program.labels().data(), profile.atom_label_tables.data()};
  return profile.layout.interpret(
      profile, row.program, labels,
      {reinterpret_cast<std::uint8_t*>(stage.vectors.data()), stack_.data()});
}

void Kernel::classify(const Molecule& row) {
  const ByteSpan labels = row.program.labels();
  row_atoms_.resize(labels.size());
  row_classes_.resize(labels.size());
  row.read_traits(row_atoms_);
  for (std::size_t index = 0; index < labels.size(); ++index) {
    set_label(row_atoms_[index], labels[index]);
    row_classes_[index] = static_cast<std::uint8_t>(classes_.atom_class(row_atoms_[index]));
  }
}

Weight Kernel::best_lone_atom(const Program& row) const {
  Weight best = 0;
  for (int index = 0; index < row.atom_count() && best < heaviest_lone_atom_; ++index) {
    Atom atom;
    set_label(atom, row.labels()[index]);
    const int atom_class = needs_traits_ ? row_classes_[index] : classes_.atom_class(atom);
    best = std::max(best, lone_atom_weights_[atom_class]);
  }
  return best;
}

}  // namespace molgraph::kernel
