#include <algorithm>
#include <tuple>

#include "core/format/operations.h"
#include "core/program.h"

namespace molgraph {
namespace {

using namespace operation;

class Encoder {
 public:
  explicit Encoder(const BlockTree& tree) : tree_(tree) {}

  Bytes run() {
    write_header();
    for (const Piece& piece : tree_.pieces) {
      switch (piece.kind) {
        case PieceKind::kRoot:
          write_counted(kRoot, child_count(piece.atoms.begin));
          continue;
        case PieceKind::kBridge:
          write_bridge(piece);
          break;
        case PieceKind::kOuterplanar:
          for (int face = piece.cycles.begin; face < piece.cycles.end; ++face) {
            write_face(piece, face);
          }
          break;
        case PieceKind::kSearched:
          write_searched(piece);
          break;
      }
      const bool is_last_child = piece.parent_incidence + 1 == tree_.incidences(piece.parent).end;
      if (is_last_child && tree_.pieces[tree_.owner[piece.parent]].is_block()) {
        write_counted(kRingAtom, child_count(piece.parent));
        append_number(bytes_, piece.parent);
      }
    }
    return std::move(bytes_);
  }

 private:
  void write_header() {
    int flags = Program::kOuterplanarFlag;
    int components = 0;
    int largest = 0;
    int size = 0;
    for (const Piece& piece : tree_.pieces) {
      size += piece.atoms.size() + piece.bonds.size();
      if (piece.kind == PieceKind::kSearched) flags &= ~Program::kOuterplanarFlag;
      if (piece.kind != PieceKind::kRoot) continue;
      ++components;
      largest = std::max(largest, size);
      size = 0;
    }
    if (components == 1) flags |= Program::kConnectedFlag;
    write(flags);
    append_number(bytes_, largest);
    append_number(bytes_, tree_.graph.bonds.size());
    append_number(bytes_, tree_.graph.atoms.size());
    for (const Atom& atom : tree_.graph.atoms) {
      write(atom.element | (atom.in_ring ? Program::kRingLabelBit : 0));
    }
  }

  void write_bridge(const Piece& piece) {
    const int children = child_count(piece.atoms.begin);
    write(std::min<int>(children, kBranch) | bond_type(piece.bonds.begin) << kCodeBits);
    if (children >= kBranch) append_number(bytes_, children);
  }

  void write_face(const Piece& piece, int face) {
    const Range steps = tree_.cycles[face].steps;
    const int first_atom = tree_.steps[steps.begin].atom;
    const bool is_root = face + 1 == piece.cycles.end;
    int children = 0;
    for (int step = steps.begin; step < steps.end; ++step) children += has_child_face(step) ? 1 : 0;

    const int operand = (first_atom == piece.parent ? kFaceHoldsParent : 0) |
                        (is_root ? kFaceIsRoot : 0) |
                        std::min(children, kManyChildFaces) << kFaceFlagBits;
    write(kFace | operand << kCodeBits);
    if (children >= kManyChildFaces) append_number(bytes_, children);
    append_number(bytes_, steps.size());
    append_number(bytes_, first_atom);
    if (!is_root) append_number(bytes_, tree_.steps[steps.end - 1].atom);
    for (int step = steps.begin; step < steps.end; ++step) write_step(piece, step);
  }

  // Within the block, own atoms count from 0 and the parent atom comes after them.
  void write_searched(const Piece& piece) {
    const auto local = [&](int atom) {
      return atom == piece.parent ? piece.atoms.size() : atom - piece.atoms.begin;
    };
    write(kSearched);
    for (const int number : {piece.atoms.size(), piece.parent, piece.unlisted_lengths.begin,
                             piece.unlisted_lengths.end, piece.cycles.size()}) {
      append_number(bytes_, number);
    }
    for (int cycle = piece.cycles.begin; cycle < piece.cycles.end; ++cycle) {
      const Range steps = tree_.cycles[cycle].steps;
      append_number(bytes_, steps.size());
      for (int step = steps.begin; step < steps.end; ++step) {
        append_number(bytes_, local(tree_.steps[step].atom));
      }
      for (int step = steps.begin; step < steps.end; ++step) write_step(piece, step);
    }

    std::vector<std::tuple<int, int, int>> bonds;
    for (int index = piece.bonds.begin; index < piece.bonds.end; ++index) {
      const int from = local(tree_.graph.bonds[index].from);
      const int to = local(tree_.graph.bonds[index].to);
      bonds.emplace_back(std::min(from, to), std::max(from, to), bond_type(index));
    }
    std::sort(bonds.begin(), bonds.end());
    Bytes section;
    int previous = 0;
    for (const auto& [from, to, type] : bonds) {
      for (const int number : {from - previous, to - from, type}) append_number(section, number);
      previous = from;
    }
    append_section(bytes_, section);
  }

  void write_step(const Piece& piece, int index) {
    const Step& step = tree_.steps[index];
    const bool has_children = step.atom != piece.parent && child_count(step.atom) > 0;
    write(bond_type(step.bond) | (has_children ? kStepAtomHasChildren : 0) |
          (has_child_face(index) ? kStepHasChildFace : 0));
  }

  void write_counted(Code code, int children) {
    write(code | std::min(children, kManyChildren) << kCodeBits);
    if (children >= kManyChildren) append_number(bytes_, children);
  }

  void write(int byte) { bytes_.push_back(static_cast<std::uint8_t>(byte)); }
  int child_count(int atom) const { return tree_.child_incidences(atom).size(); }
  int bond_type(int bond) const { return static_cast<int>(tree_.graph.bonds[bond].type); }
  bool has_child_face(int step) const {
    return tree_.steps[step].twin != kNone && tree_.steps[step].twin < step;
  }

  const BlockTree& tree_;
  Bytes bytes_;
};

}  // namespace

Bytes encode_program(const BlockTree& tree) {
  return Encoder(tree).run();
}

}  // namespace molgraph
