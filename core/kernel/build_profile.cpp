#include "core/kernel/build_profile.h"

#include <algorithm>

#include "core/interrupt.h"
#include "core/kernel/profile_writer.h"
#include "core/solver/alignment.h"

namespace molgraph::kernel {
namespace {

constexpr int kMostSiblings = 15;
constexpr std::size_t kMostTableBytes = 8 << 20;

Layout choose_layout([[maybe_unused]] Path path, int lane_bytes, int bytes) {
#if defined(__x86_64__)
  if (path == Path::kAvx512) return avx512_layout(lane_bytes, bytes);
  if (path == Path::kAvx2) return avx2_layout(lane_bytes, bytes);
#endif
  return portable_layout(lane_bytes, bytes);
}

int round_up(int number, int multiple) {
  return (number + multiple - 1) / multiple * multiple;
}

class ProfileBuilder {
 public:
  ProfileBuilder(const BlockTree& query, const LabelClasses& classes, int lane_bytes,
                 Profile& profile)
      : query_(query),
        classes_(classes),
        lane_bytes_(lane_bytes),
        saturated_((1 << 8 * lane_bytes) - 1),
        profile_(profile),
        writer_(profile) {}

  bool build(const Scheme& scheme, Path path) {
    assign_lanes();
    size_vectors(path);
    const std::size_t labels = classes_.atom_weights().size() + classes_.bond_weights().size();
    // A saturated sum round a face must mean a forbidden pair and nothing else.
    if (scheme.largest_weight() * 2 * std::max(longest_, 1) >= saturated_ ||
        siblings_ > kMostSiblings || labels * (longest_ + 2) * profile_.stride > kMostTableBytes) {
      return false;
    }
    profile_.biconnected = scheme.is_biconnected();
    profile_.arena.reserve((labels + 3) * (longest_ + 3) * profile_.stride / sizeof(CacheLine));
    writer_.allocate(profile_.stride);
    add_incidence_permutations();
    add_face_permutations();
    add_label_tables();
    add_face_masks();
    return true;
  }

 private:
  // What a face lane meets at one position.
  struct Place {
    int atom;
    int bond;
    int incidence;
    int beyond;
  };

  void assign_lanes() {
    std::vector<int> atom_of(query_.incidence_count());
    for (int atom = 0; atom < query_.graph.atom_count(); ++atom) {
      const Range incidences = query_.incidences(atom);
      std::fill_n(atom_of.begin() + incidences.begin, incidences.size(), atom);
      siblings_ = std::max(siblings_, incidences.size() - 1);
    }
    for (int incidence = 0; incidence < query_.incidence_count(); ++incidence) {
      const Piece& piece = query_.pieces[query_.incident_piece[incidence]];
      flipped_.push_back(piece.is_block() ? incidence : query_.across(incidence, piece));
      flipped_atom_.push_back(atom_of[flipped_.back()]);
    }

    for (const Piece& piece : query_.pieces) go_without_lanes(piece.unlisted_lengths);
    lane_of_.assign(2 * query_.steps.size(), kNone);
    for (const Cycle& cycle : query_.cycles) {
      if (cycle.length() > kLongestLaneCycle) {
        go_without_lanes({cycle.length(), cycle.length() + 1});
        continue;
      }
      longest_ = std::max(longest_, cycle.length());
      const Range alignments = Alignment::all_of(cycle);
      for (int alignment = alignments.begin; alignment < alignments.end; ++alignment) {
        lane_of_[alignment] = face_lanes();
        alignments_.push_back(alignment);
      }
    }

    places_.resize(static_cast<std::size_t>(longest_) * face_lanes());
    for (int lane = 0; lane < face_lanes(); ++lane) {
      Alignment at(query_, alignments_[lane]);
      for (int position = 0; position < longest_; ++position, at.advance()) {
        places_[position * face_lanes() + lane] = {
            at.atom(), at.bond(), at.incidence(),
            at.beyond() == kNone ? kNone : lane_of_[at.beyond()]};
      }
    }
  }

  void go_without_lanes(Range lengths) {
    if (lengths.size() <= 0) return;
    Range& all = profile_.lengths_without_lanes;
    if (all.size() == 0) all = lengths;
    all = {std::min(all.begin, lengths.begin), std::max(all.end, lengths.end)};
  }

  void size_vectors(Path path) {
    const int bytes = (std::max(incidence_lanes(), face_lanes()) + 1) * lane_bytes_;
    const Layout& layout = profile_.layout = choose_layout(path, lane_bytes_, bytes);
    profile_.stride = round_up(std::max(bytes, layout.fixed_bytes), sizeof(CacheLine));
    const auto chunks = [&](int lanes) {
      const int used = layout.fixed_bytes != 0 ? layout.fixed_bytes : lanes * lane_bytes_;
      return round_up(used, layout.chunk_bytes) / layout.chunk_bytes;
    };
    profile_.incidence_chunks = chunks(incidence_lanes());
    profile_.face_chunks = chunks(face_lanes());
  }

  void add_incidence_permutations() {
    profile_.flip = writer_.add_permutation(profile_.incidence_chunks, incidence_lanes(),
                                            [&](int lane) { return flipped_[lane]; });
    for (int offset = 1; offset <= siblings_; ++offset) {
      profile_.siblings.push_back(
          writer_.add_permutation(profile_.incidence_chunks, incidence_lanes(), [&](int lane) {
            const Range all = query_.incidences(flipped_atom_[lane]);
            if (offset >= all.size()) return kNone;
            const int sibling = flipped_[lane] + offset;
            return sibling < all.end ? sibling : sibling - all.size();
          }));
    }
  }

  void add_face_permutations() {
    for (int position = 0; position < longest_; ++position) {
      profile_.atom_at.push_back(
          writer_.add_permutation(profile_.face_chunks, face_lanes(),
                                  [&](int lane) { return place(position, lane).incidence; }));
      profile_.beyond.push_back(
          writer_.add_permutation(profile_.face_chunks, face_lanes(),
                                  [&](int lane) { return place(position, lane).beyond; }));
    }

    std::vector<std::vector<int>> rounds;
    std::vector<std::size_t> seen(incidence_lanes(), 0);
    for (int lane = 0; lane < face_lanes(); ++lane) {
      const int incidence = place(0, lane).incidence;
      if (seen[incidence] == rounds.size()) rounds.emplace_back(incidence_lanes(), kNone);
      rounds[seen[incidence]++][incidence] = lane;
    }
    for (const std::vector<int>& sources : rounds) {
      profile_.starts.push_back(writer_.add_permutation(
          profile_.incidence_chunks, incidence_lanes(), [&](int lane) { return sources[lane]; }));
    }
  }

  void add_label_tables() {
    for (const std::vector<Weight>& weights : classes_.atom_weights()) {
      profile_.atom_class_tables.push_back(
          add_tables([&](int lane) { return weights[flipped_atom_[lane]]; },
                     [&](const Place& place) { return weights[place.atom]; }));
    }
    for (int label = 0; label < std::ssize(profile_.atom_label_tables); ++label) {
      Atom atom;
      set_label(atom, static_cast<std::uint8_t>(label));
      profile_.atom_label_tables[label] = profile_.atom_class_tables[classes_.atom_class(atom)];
    }

    std::vector<std::uint32_t> bond_class_tables;
    for (const std::vector<Weight>& weights : classes_.bond_weights()) {
      bond_class_tables.push_back(add_tables(
          [&](int lane) {
            const Piece& piece = query_.pieces[query_.incident_piece[lane]];
            return piece.is_block() ? kForbidden : weights[piece.bonds.begin];
          },
          [&](const Place& place) { return weights[place.bond]; }));
    }
    for (int type = 0; type < kBondTypeCount; ++type) {
      profile_.bond_tables[type] = bond_class_tables[classes_.bond_class(type)];
    }
  }

  template <typename InIncidence, typename OnFace>
  std::uint32_t add_tables(InIncidence in_incidence, OnFace on_face) {
    poll_interrupt();
    const std::uint32_t tables = writer_.add_vector(
        incidence_lanes(), 0, [&](int lane) { return std::max<Weight>(in_incidence(lane), 0); });
    writer_.add_vector(incidence_lanes(), 0, [&](int lane) {
      return in_incidence(lane) == kForbidden || profile_.biconnected ? 0 : saturated_;
    });
    for (int position = 0; position < longest_; ++position) {
      writer_.add_vector(face_lanes(), 0, [&](int lane) {
        const Weight weight = on_face(place(position, lane));
        return weight == kForbidden ? saturated_ : weight;
      });
    }
    return tables;
  }

  void add_face_masks() {
    for (const Cycle& cycle : query_.cycles) {
      const int length = cycle.length();
      if (length > kLongestLaneCycle || profile_.length_tables[length] != 0) continue;
      profile_.length_tables[length] = writer_.add_vector(face_lanes(), kNoSource, [&](int lane) {
        return cycle_of(lane).length() == length ? 0 : saturated_;
      });
    }
    const auto add_mask = [&](auto holds) {
      return writer_.add_vector(face_lanes(), 0,
                                [&](int lane) { return holds(lane) ? saturated_ : 0; });
    };
    const auto is_searched = [&](int lane) { return block_of(lane).kind == PieceKind::kSearched; };
    profile_.polycyclic_lanes =
        add_mask([&](int lane) { return block_of(lane).cycles.size() > 1; });
    profile_.searched_lanes = add_mask(is_searched);
    profile_.fusable_lanes = add_mask([&](int lane) {
      const bool fusable = is_searched(lane) && is_fused_at_last_bond(lane);
      profile_.has_searched_lanes |= fusable;
      return fusable;
    });
  }

  // As two faces of an outerplanar block are.
  bool is_fused_at_last_bond(int lane) const {
    const Range own = cycle_of(lane).steps;
    const int last_bond = place(own.size() - 1, lane).bond;
    for (int cycle = block_of(lane).cycles.begin; cycle < block_of(lane).cycles.end; ++cycle) {
      int shared_atoms = 0;
      bool has_bond = false;
      for (int step = query_.cycles[cycle].steps.begin; step < query_.cycles[cycle].steps.end;
           ++step) {
        has_bond |= query_.steps[step].bond == last_bond;
        for (int index = own.begin; index < own.end; ++index) {
          shared_atoms += query_.steps[index].atom == query_.steps[step].atom ? 1 : 0;
        }
      }
      if (has_bond && shared_atoms == 2) return true;
    }
    return false;
  }

  int incidence_lanes() const { return query_.incidence_count(); }
  int face_lanes() const { return static_cast<int>(alignments_.size()); }
  const Place& place(int position, int lane) const {
    return places_[position * face_lanes() + lane];
  }
  const Cycle& cycle_of(int lane) const {
    return query_.cycles[query_.steps[alignments_[lane] / 2].cycle];
  }
  const Piece& block_of(int lane) const { return query_.pieces[cycle_of(lane).piece]; }

  const BlockTree& query_;
  const LabelClasses& classes_;
  int lane_bytes_;
  int saturated_;
  Profile& profile_;
  ProfileWriter writer_;

  std::vector<int> flipped_;       // by incidence lane
  std::vector<int> flipped_atom_;  // by incidence lane
  std::vector<int> alignments_;    // by face lane
  std::vector<int> lane_of_;       // by alignment
  std::vector<Place> places_;
  int siblings_ = 1;
  int longest_ = 0;
};

}  // namespace

std::unique_ptr<Profile> build_profile(const BlockTree& query, const Scheme& scheme,
                                       const LabelClasses& classes, Path path, int lane_bytes) {
  auto profile = std::make_unique<Profile>();
  if (!ProfileBuilder(query, classes, lane_bytes, *profile).build(scheme, path)) return nullptr;
  return profile;
}

}  // namespace molgraph::kernel
