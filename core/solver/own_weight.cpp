#include "core/solver/own_weight.h"

#include <utility>

#include "core/format/operations.h"

namespace molgraph {
namespace {

using namespace operation;

// Adds weights up, and remembers whether one of them was forbidden.
class Sum {
 public:
  Sum& operator+=(Weight weight) {
    // Only damaged bytes can count an atom so often.
    require_intact(!__builtin_add_overflow(total_, weight, &total_));
    signs_ |= weight;
    return *this;
  }
  bool is_allowed() const { return signs_ >= 0; }
  Weight or_nothing() const { return is_allowed() ? total_ : 0; }

 private:
  Weight total_ = 0;
  Weight signs_ = 0;
};

Weight own_weight_of_label(const Scheme& scheme, std::uint8_t label) {
  return scheme.own_atom_weight(label & ~Program::kRingLabelBit);
}

class IdentityWalk {
 public:
  IdentityWalk(const Program& program, const Scheme& scheme, std::vector<Weight>& scratch)
      : scheme_(scheme), reader_(program.operations()), atom_count_(program.atom_count()) {
    scratch.resize(2 * program.labels().size());
    values_ = scratch.data();
    bottom_ = top_ = values_ + atom_count_;
    for (int atom = 0; atom < atom_count_; ++atom) {
      values_[atom] = own_weight_of_label(scheme, program.labels()[atom]);
      if (!scheme.is_biconnected()) best_ = std::max(best_, values_[atom]);
    }
  }

  std::optional<Weight> run() {
    while (!reader_.at_end()) {
      const int byte = reader_.byte();
      const int code = byte & kCodeMask;
      const int operand = byte >> kCodeBits;
      if (code <= kBranch) {
        const int children = code == kBranch ? reader_.number() : code;
        Sum piece;
        piece += adopt(children, take_atoms(1));
        *top_++ = (piece += bond(operand)).or_nothing();
      } else if (code == kFace) {
        face(operand);
      } else if (code == kSearched) {
        if (!searched_block()) return std::nullopt;
      } else {
        const int children = read_count(reader_, operand, kManyChildren);
        adopt(children, code == kRoot ? take_atoms(1) : reader_.number_below(atom_count_));
      }
    }
    return best_;
  }

 private:
  // From here on the atom's value includes all that hangs from it.
  Weight adopt(int children, int atom) {
    Sum sum = pop(children);
    if (values_[atom] == kForbidden || scheme_.is_biconnected()) return values_[atom];
    values_[atom] = (sum += values_[atom]).or_nothing();
    best_ = std::max(best_, values_[atom]);
    return values_[atom];
  }

  void face(int operand) {
    const int children = read_count(reader_, operand >> kFaceFlagBits, kManyChildFaces);
    const int length = reader_.number();
    const int first = reader_.number_below(atom_count_);
    const int inner = take_atoms(length - 2);
    const bool is_root = (operand & kFaceIsRoot) != 0;
    const int last = is_root ? take_atoms(1) : reader_.number_below(atom_count_);
    const ByteSpan steps = reader_.take(length);

    Sum sum = pop(children);
    for (int atom = inner; atom < inner + length - 2; ++atom) sum += values_[atom];
    for (const std::uint8_t step : steps.first(length - 1)) sum += bond(step & kStepBondMask);
    const Weight open = sum.or_nothing();
    (sum += values_[last]) += bond(steps.back() & kStepBondMask);
    // The block's parent atom has not taken its children yet, so it adds its own weight only.
    if ((operand & kFaceHoldsParent) != 0) hanging_ = std::max(hanging_, sum.or_nothing());
    best_ = std::max(best_, (sum += values_[first]).or_nothing());
    *top_++ = is_root ? std::exchange(hanging_, 0) : open;
  }

  bool searched_block() {
    const int own_atoms = reader_.number();
    const int first = take_atoms(own_atoms);
    const int parent = reader_.number_below(atom_count_);
    reader_.number();  // the range of unlisted lengths
    reader_.number();
    for (int cycles = reader_.number(); cycles > 0; --cycles) {
      const int length = reader_.number();
      for (int step = 0; step < length; ++step) reader_.number();
      reader_.take(length);
    }

    Sum sum;
    for (int atom = first; atom < first + own_atoms; ++atom) sum += values_[atom];
    for (ByteReader bonds(reader_.section()); !bonds.at_end();) {
      bonds.number();  // its two atoms
      bonds.number();
      sum += bond(bonds.number_below(kBondTypeCount));
    }
    *top_++ = sum.or_nothing();
    best_ = std::max(best_, (sum += values_[parent]).or_nothing());
    return sum.is_allowed();
  }

  Weight bond(int type) const {
    return scheme_.bond_weight(static_cast<BondType>(type), static_cast<BondType>(type));
  }

  // Every push follows one of these, which bounds the stack.
  int take_atoms(int count) { return operation::take_atoms(next_atom_, count, atom_count_); }

  Sum pop(int count) {
    require_intact(count <= top_ - bottom_);
    Sum total;
    for (; count > 0; --count) total += *--top_;
    return total;
  }

  const Scheme& scheme_;
  ByteReader reader_;
  int atom_count_;
  int next_atom_ = 0;
  Weight* values_;  // by atom
  Weight* bottom_;
  Weight* top_;
  Weight hanging_ = 0;  // the best of the faces through the current block's parent atom
  Weight best_ = 0;
};

}  // namespace

std::optional<Weight> own_weight_in_place(const Program& program, const Scheme& scheme,
                                          std::vector<Weight>& scratch) {
  if (!scheme.is_normalised()) return std::nullopt;
  // Mostly the whole molecule counts, and its header and labels tell all.
  if (program.is_connected() && !scheme.is_biconnected() && scheme.uniform_bond_weight()) {
    Sum sum;
    sum += *scheme.uniform_bond_weight() * program.bond_count();
    for (const std::uint8_t label : program.labels()) sum += own_weight_of_label(scheme, label);
    if (sum.is_allowed()) return sum.or_nothing();
  }
  return IdentityWalk(program, scheme, scratch).run();
}

}  // namespace molgraph
