// Runs a row's Program over all lanes of a Profile. Written once, for any instruction set.
//
// The including file defines MOLGRAPH_TARGET as the attribute that enables its instructions, and
// supplies `Lanes`: a Register of kChunkBytes, saturating arithmetic on it, and gather(), which
// gives one chunk of a permuted vector. kChunks is the fixed number of chunks in a vector, or 0.
#pragma once

#include <bit>

#include "core/blocks/induced_cycles.h"
#include "core/format/operations.h"
#include "core/kernel/profile.h"

// One instrumented function of this size would take minutes to compile.
#ifdef MOLGRAPH_SANITIZE
#define MOLGRAPH_INLINE MOLGRAPH_TARGET [[gnu::noinline]]
#else
#define MOLGRAPH_INLINE MOLGRAPH_TARGET [[gnu::always_inline]] inline
#endif

namespace molgraph::kernel {

// Where Lanes::gather() finds the parts of a Permutation.
struct PermutationStore {
  const std::uint8_t* arena;
  const std::uint32_t* numbers;
};

template <typename Lanes>
class Interpreter {
 public:
  MOLGRAPH_TARGET static int interpret(const Profile& profile, const Program& program,
                                       RowLabels labels, Workspace workspace) {
    return Interpreter(profile, program, labels, workspace).run();
  }

 private:
  using Register = typename Lanes::Register;
  static constexpr int kMostChildren = 6;
  static constexpr int kAny = -1;  // for a template's count: it is known only at run time

  struct FaceAtoms {
    int first;
    int inner;
    int last;

    int inner_atom(int position) const { return inner + position - 1; }
  };

  struct CycleAtoms {
    int first;
    int last;
    std::array<int, kLongestListedCycle> all;

    int inner_atom(int position) const { return all[position]; }
  };

  // Which of the profile's masks a cycle has matched in.
  struct Hits {
    bool searched = false;
    bool fusable = false;
    bool polycyclic = false;
  };

  MOLGRAPH_INLINE Interpreter(const Profile& profile, const Program& program, RowLabels labels,
                              Workspace workspace)
      : best_(Lanes::zero()),
        profile_(profile),
        store_{reinterpret_cast<const std::uint8_t*>(profile.arena.data()), profile.numbers.data()},
        reader_(program.operations()),
        labels_(labels),
        atom_count_(program.atom_count()),
        vectors_(workspace.vectors),
        bottom_(workspace.stack),
        top_(workspace.stack),
        stride_(profile.stride),
        children_flag_(profile.biconnected ? 0 : operation::kStepAtomHasChildren) {}

  MOLGRAPH_INLINE int run() {
    using namespace operation;
    clear(hanging(), face_chunks());
    while (!reader_.at_end()) {
      const int byte = reader_.byte();
      const int operand = byte >> kCodeBits;
      bool accepted = true;
      switch (byte & kCodeMask) {
        case kLeaf:
          bridge<0>(0, operand);
          break;
        case kChain:
          bridge<1>(1, operand);
          break;
        case kFork:
          bridge<2>(2, operand);
          break;
        case kBranch:
          accepted = bridge<kAny>(reader_.number(), operand);
          break;
        case kRingAtom: {
          const int children = read_count(reader_, operand, kManyChildren);
          accepted = unbridged_atom(children, reader_.number_below(atom_count_));
          break;
        }
        case kFace:
          accepted = face(operand);
          break;
        case kSearched:
          accepted = searched_block();
          break;
        default: {
          const int children = read_count(reader_, operand, kManyChildren);
          accepted = unbridged_atom(children, take_atoms(1));
        }
      }
      if (!accepted) return kDeclined;
    }
    return Lanes::highest(best_);
  }

  template <int Children>
  MOLGRAPH_INLINE bool bridge(int children, int bond_type) {
    if (children > kMostChildren) return false;
    const int atom = take_atoms(1);
    const std::uint8_t* atom_tables = tables_of_atom(atom);
    const std::uint8_t* bond_tables = store_.arena + profile_.bond_tables[bond_type];
    std::uint8_t* out = piece_vector(atom);
    pop(children);
    for (int chunk = 0; chunk < incidence_chunks(); ++chunk) {
      Register value = Lanes::add(load(atom_tables, chunk), load(bond_tables, chunk));
      if constexpr (Children == kAny) {
        value = Lanes::add(value, children == 3 ? match<3>(3, atom_tables, chunk)
                                                : match<kAny>(children, atom_tables, chunk));
      } else if constexpr (Children > 0) {
        value = Lanes::add(value, match<Children>(children, atom_tables, chunk));
      }
      const Register mask =
          Lanes::both(load(atom_tables + stride(), chunk), load(bond_tables + stride(), chunk));
      store(out, chunk, Lanes::both(value, mask));
    }
    *top_++ = {out, false};
    return true;
  }

  MOLGRAPH_INLINE bool unbridged_atom(int children, int atom) {
    if (children > kMostChildren) return false;
    const std::uint8_t* tables = tables_of_atom(atom);
    pop(children);
    for (int chunk = 0; chunk < incidence_chunks(); ++chunk) {
      store(gain_vector(atom), chunk,
            children == 1   ? match<1>(1, tables, chunk)
            : children == 2 ? match<2>(2, tables, chunk)
                            : match<kAny>(children, tables, chunk));
    }
    return true;
  }

  // The maximum weight matching of the children just popped to each lane's siblings: best[set] is
  // that of a set of children to the siblings so far. With the lane itself as one more partner, the
  // atom is the top of a match.
  template <int Children>
  MOLGRAPH_INLINE Register match(int count, const std::uint8_t* atom_tables, int chunk) {
    constexpr int kRoom = Children == kAny ? kMostChildren : Children;
    const int children = Children == kAny ? count : Children;
    const int all = (1 << children) - 1;
    Register best[1 << kRoom];
    Register values[kRoom];
#pragma GCC unroll 8
    for (int set = 0; set <= all; ++set) best[set] = Lanes::zero();

    for (const Permutation& sibling : profile_.siblings) {
#pragma GCC unroll 3
      for (int child = 0; child < children; ++child) {
        values[child] = gather(sibling, top_[child].vector, chunk);
      }
#pragma GCC unroll 8
      for (int set = all; set > 0; --set) {
#pragma GCC unroll 3
        for (int child = 0; child < children; ++child) {
          if ((set >> child & 1) != 0)
            best[set] = improve(best, set, child, values[child], best[set]);
        }
      }
    }

    Register top = best[all];
#pragma GCC unroll 3
    for (int child = 0; child < children; ++child) {
      top = improve(best, all, child, gather(profile_.flip, top_[child].vector, chunk), top);
    }
    top = Lanes::add(top, load(atom_tables, chunk));
    best_ = Lanes::max(best_, Lanes::both(top, load(atom_tables + stride(), chunk)));
    return best[all];
  }

  MOLGRAPH_INLINE static Register improve(const Register* best, int set, int child, Register value,
                                          Register known) {
    const int rest = set ^ 1 << child;
    return Lanes::max(known, rest == 0 ? value : Lanes::add(best[rest], value));
  }

  MOLGRAPH_INLINE bool face(int operand) {
    using namespace operation;
    const bool is_root = (operand & kFaceIsRoot) != 0;
    const int children = read_count(reader_, operand >> kFaceFlagBits, kManyChildFaces);
    const int length = reader_.number();
    FaceAtoms atoms{reader_.number_below(atom_count_), take_atoms(length - 2), 0};
    atoms.last = is_root ? take_atoms(1) : reader_.number_below(atom_count_);
    const std::uint8_t* steps = reader_.take(length).data();
    pop(children);
    if (profile_.lengths_without_lanes.contains(length)) return false;

    const bool hangs = (operand & kFaceHoldsParent) != 0;
    std::uint8_t* out = piece_vector(atoms.inner);
    Hits hits;
    if (!has_lanes(length)) {
      clear(out, face_chunks());
    } else if (length == 6) {
      hits = walk<6, false>(length, atoms, steps, children, hangs, out);
    } else if (length == 5) {
      hits = walk<5, false>(length, atoms, steps, children, hangs, out);
    } else {
      hits = walk<kAny, false>(length, atoms, steps, children, hangs, out);
    }
    for (int child = 0; hits.searched && child < children; ++child) {
      if (top_[child].may_fuse) return false;
    }
    if (is_root) {
      close_block(atoms.last);
    } else {
      *top_++ = {out, hits.fusable};
    }
    return true;
  }

  // Each listed cycle matches on its own. If two that may share a bond both match in a block of the
  // query that has several cycles, only a search can tell whether they fit together.
  MOLGRAPH_INLINE bool searched_block() {
    const int own_atoms = reader_.number();
    const int first_atom = take_atoms(own_atoms);
    const int parent = reader_.number_below(atom_count_);
    const int shortest = reader_.number();
    if (may_have_cycle({shortest, reader_.number()})) return false;

    std::uint64_t matched_atoms = 0;
    for (int cycles = reader_.number(); cycles > 0; --cycles) {
      const int length = reader_.number_below(kLongestListedCycle + 1);
      require_intact(length >= 3);
      CycleAtoms atoms{};
      std::uint64_t cycle_atoms = 0;
      for (int position = 0; position < length; ++position) {
        const int atom = reader_.number_below(own_atoms + 1);
        atoms.all[position] = atom == own_atoms ? parent : first_atom + atom;
        cycle_atoms |= std::uint64_t{1} << atom % 64;
      }
      atoms.first = atoms.all[0];
      atoms.last = atoms.all[length - 1];
      const std::uint8_t* steps = reader_.take(length).data();
      if (profile_.lengths_without_lanes.contains(length)) return false;
      if (!has_lanes(length)) continue;
      const Hits hits = walk<kAny, true>(length, atoms, steps, 0, atoms.first == parent,
                                         piece_vector(first_atom));
      if (!hits.polycyclic) continue;
      // In a large block two atoms may share a bit, so that one common bit is enough.
      if (std::popcount(matched_atoms & cycle_atoms) >= (own_atoms < 64 ? 2 : 1)) return false;
      matched_atoms |= cycle_atoms;
    }
    reader_.section();
    close_block(first_atom);
    return true;
  }

  // One cycle of the row on every alignment of the query. Leaves in `out` what the solver calls the
  // face's value, and passes the closed face on to the block or to the running best.
  template <int Length, bool Searched, typename Atoms>
  MOLGRAPH_INLINE Hits walk(int count, const Atoms& atoms, const std::uint8_t* steps, int children,
                            bool hangs, std::uint8_t* out) {
    const int last = (Length == kAny ? count : Length) - 1;
    Hits hits;
    for (int chunk = 0; chunk < face_chunks(); ++chunk) {
      Register inner = Lanes::add(load(store_.arena + profile_.length_tables[last + 1], chunk),
                                  bond_weights(steps, 0, chunk));
#pragma GCC unroll 4
      for (int position = 1; position < last; ++position) {
        inner =
            Lanes::add(inner, Lanes::add(atom_weights(atoms.inner_atom(position), position, chunk),
                                         bond_weights(steps, position, chunk)));
      }
      Register closing =
          Lanes::add(atom_weights(atoms.last, last, chunk), bond_weights(steps, last, chunk));
      const Register opening = atom_weights(atoms.first, 0, chunk);
      const Register valid = Lanes::unsaturated(Lanes::add(inner, Lanes::add(closing, opening)));
      if (!Lanes::kCheapGather && !Lanes::any(valid)) {
        store(out, chunk, Lanes::zero());
        continue;
      }

#pragma GCC unroll 4
      for (int position = 1; position < last; ++position) {
        inner = add_gain(inner, atoms.inner_atom(position), steps, position, chunk);
      }
      for (int position = 0, child = children; child > 0 && position < last; ++position) {
        if ((steps[position] & operation::kStepHasChildFace) == 0) continue;
        inner = Lanes::add(inner, gather(profile_.beyond[position], top_[--child].vector, chunk));
      }
      store(out, chunk, Lanes::both(inner, valid));

      closing = Lanes::add(inner, add_gain(closing, atoms.last, steps, last, chunk));
      if (hangs && !profile_.biconnected) {
        store(hanging(), chunk, Lanes::max(load(hanging(), chunk), Lanes::both(closing, valid)));
      } else {
        closing = Lanes::add(closing, add_gain(opening, atoms.first, steps, 0, chunk));
        best_ = Lanes::max(best_, Lanes::both(closing, valid));
      }

      if constexpr (Searched) {
        hits.polycyclic |= meets(valid, profile_.polycyclic_lanes, chunk);
      } else if (profile_.has_searched_lanes) {
        hits.searched |= meets(valid, profile_.searched_lanes, chunk);
        hits.fusable |= meets(valid, profile_.fusable_lanes, chunk);
      }
    }
    return hits;
  }

  MOLGRAPH_INLINE Register add_gain(Register sum, int atom, const std::uint8_t* steps, int position,
                                    int chunk) const {
    const bool has_gain = (steps[position] & children_flag_) != 0;
    if constexpr (Lanes::kCheapGather) {
      // Permuting whatever is there costs less than a mispredicted branch.
      return Lanes::add_if(has_gain, sum,
                           gather(profile_.atom_at[position], gain_vector(atom), chunk));
    }
    if (!has_gain) return sum;
    return Lanes::add(sum, gather(profile_.atom_at[position], gain_vector(atom), chunk));
  }

  // The faces through the block's parent atom become the block's vector.
  MOLGRAPH_INLINE void close_block(int atom) {
    std::uint8_t* out = piece_vector(atom);
    for (int chunk = 0; chunk < incidence_chunks(); ++chunk) {
      Register value = Lanes::zero();
      for (const Permutation& start : profile_.starts) {
        value = Lanes::max(value, gather(start, hanging(), chunk));
      }
      store(out, chunk, value);
    }
    clear(hanging(), face_chunks());
    *top_++ = {out, false};
  }

  MOLGRAPH_INLINE bool has_lanes(int length) const {
    return length <= kLongestLaneCycle && profile_.length_tables[length] != 0;
  }

  MOLGRAPH_INLINE bool may_have_cycle(Range lengths) const {
    for (int length = lengths.begin; length < lengths.end && length <= kLongestLaneCycle;
         ++length) {
      if (has_lanes(length)) return true;
    }
    return lengths.overlaps(profile_.lengths_without_lanes);
  }

  // Every push follows one of these, which bounds the stack.
  MOLGRAPH_INLINE int take_atoms(int count) {
    return operation::take_atoms(next_atom_, count, atom_count_);
  }

  MOLGRAPH_INLINE void pop(int count) {
    require_intact(count <= top_ - bottom_);
    top_ -= count;
  }

  MOLGRAPH_INLINE const std::uint8_t* tables_of_atom(int atom) const {
    return store_.arena + labels_.tables[labels_.labels[atom]];
  }
  MOLGRAPH_INLINE Register atom_weights(int atom, int position, int chunk) const {
    return load(tables_of_atom(atom) + (2 + position) * stride(), chunk);
  }
  MOLGRAPH_INLINE Register bond_weights(const std::uint8_t* steps, int position, int chunk) const {
    const std::uint32_t tables = profile_.bond_tables[steps[position] & operation::kStepBondMask];
    return load(store_.arena + tables + (2 + position) * stride(), chunk);
  }
  MOLGRAPH_INLINE bool meets(Register lanes, std::uint32_t mask, int chunk) const {
    return Lanes::any(Lanes::both(lanes, load(store_.arena + mask, chunk)));
  }

  // No vector is written while it is read: each atom has one for its piece and one for its gain.
  MOLGRAPH_INLINE std::uint8_t* hanging() const {
    return vectors_;
  }
  MOLGRAPH_INLINE std::uint8_t* piece_vector(int atom) const {
    return vectors_ + (2 * static_cast<std::size_t>(atom) + 1) * stride();
  }
  MOLGRAPH_INLINE std::uint8_t* gain_vector(int atom) const {
    return piece_vector(atom) + stride();
  }

  MOLGRAPH_INLINE Register gather(const Permutation& permutation, const std::uint8_t* source,
                                  int chunk) const {
    return Lanes::gather(store_, permutation, source, chunk);
  }
  MOLGRAPH_INLINE static Register load(const std::uint8_t* vector, int chunk) {
    return Lanes::load(vector + chunk * Lanes::kChunkBytes);
  }
  MOLGRAPH_INLINE static void store(std::uint8_t* vector, int chunk, Register value) {
    Lanes::store(vector + chunk * Lanes::kChunkBytes, value);
  }
  MOLGRAPH_INLINE static void clear(std::uint8_t* vector, int chunks) {
    for (int chunk = 0; chunk < chunks; ++chunk) store(vector, chunk, Lanes::zero());
  }

  MOLGRAPH_INLINE int incidence_chunks() const {
    return Lanes::kChunks != 0 ? Lanes::kChunks : profile_.incidence_chunks;
  }
  MOLGRAPH_INLINE int face_chunks() const {
    return Lanes::kChunks != 0 ? Lanes::kChunks : profile_.face_chunks;
  }
  MOLGRAPH_INLINE std::size_t stride() const {
    return Lanes::kChunks != 0 ? Lanes::kChunks * Lanes::kChunkBytes : stride_;
  }

  Register best_;
  const Profile& profile_;
  PermutationStore store_;
  ByteReader reader_;
  RowLabels labels_;
  int atom_count_;
  int next_atom_ = 0;
  std::uint8_t* vectors_;
  StackEntry* bottom_;
  StackEntry* top_;
  int stride_;
  int children_flag_;
};

template <typename Lanes>
Layout layout_for(int window_bytes) {
  return {sizeof(typename Lanes::Lane), Lanes::kChunkBytes, window_bytes,
          Lanes::kChunks * Lanes::kChunkBytes, Interpreter<Lanes>::interpret};
}

}  // namespace molgraph::kernel
