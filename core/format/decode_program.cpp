// Checks everything that the solvers rely on, so that damaged bytes are an error and not a crash.
#include <algorithm>

#include "core/blocks/adjacency.h"
#include "core/blocks/induced_cycles.h"
#include "core/format/operations.h"
#include "core/program.h"

namespace molgraph {
namespace {

using namespace operation;

class Decoder {
 public:
  Decoder(const Program& program, BlockTree& tree)
      : program_(program),
        reader_(program.operations()),
        atom_count_(program.atom_count()),
        tree_(tree),
        // link() fills these last, so until then their memory serves as the two stacks.
        open_pieces_(tree.incident_piece),
        open_faces_(tree.owner) {}

  void run() {
    start();
    while (!reader_.at_end()) {
      const int byte = reader_.byte();
      const int code = byte & kCodeMask;
      const int operand = byte >> kCodeBits;
      require_intact(code == kFace || open_faces_.empty());
      switch (code) {
        case kRingAtom: {
          const int children = read_count(reader_, operand, kManyChildren);
          adopt(children, reader_.number_below(atom_count_));
          break;
        }
        case kFace:
          read_face(operand);
          break;
        case kSearched:
          read_searched();
          break;
        case kRoot:
          adopt(read_count(reader_, operand, kManyChildren), take_atoms(1));
          require_intact(open_pieces_.empty());
          close_piece(PieceKind::kRoot, kNone);
          break;
        default:
          read_bridge(code == kBranch ? reader_.number() : code, operand);
      }
    }
    require_intact(open_pieces_.empty() && open_faces_.empty() && next_atom_ == atom_count_ &&
                   tree_.graph.bond_count() == program_.bond_count());
    tree_.link();
  }

 private:
  void start() {
    require_intact(program_.bond_count() <= static_cast<int>(program_.operations().size()));
    tree_.graph.atoms.assign(atom_count_, Atom{});
    for (int atom = 0; atom < atom_count_; ++atom) {
      set_label(tree_.graph.atoms[atom], program_.labels()[atom]);
    }
    tree_.graph.bonds.clear();
    tree_.pieces.clear();
    tree_.cycles.clear();
    tree_.steps.clear();
    open_pieces_.clear();
    open_faces_.clear();
  }

  void read_bridge(int children, int type) {
    const int atom = take_atoms(1);
    adopt(children, atom);
    add_bond(atom, kNone, type);
    close_piece(PieceKind::kBridge, kNone);
  }

  void read_face(int operand) {
    const bool is_root = (operand & kFaceIsRoot) != 0;
    read_count(reader_, operand >> kFaceFlagBits, kManyChildFaces);
    const int length = reader_.number();
    require_intact(length >= 3);
    const int first = reader_.number_below(atom_count_);
    const int inner = take_atoms(length - 2);
    const int last = is_root ? take_atoms(1) : reader_.number_below(atom_count_);
    const ByteSpan step_bytes = reader_.take(length);

    const int first_step = step_count();
    int atom = first;
    for (int index = 0; index < length; ++index) {
      const int next = index + 2 < length ? inner + index : (index + 2 == length ? last : first);
      Step step{atom, kNone, cycle_count(), kNone};
      if ((step_bytes[index] & kStepHasChildFace) == 0) {
        step.bond = add_bond(atom, next, step_bytes[index] & kStepBondMask);
      } else {
        require_intact(index + 1 < length && !open_faces_.empty());
        const Range child = tree_.cycles[open_faces_.back()].steps;
        open_faces_.pop_back();
        Step& twin = tree_.steps[child.end - 1];
        require_intact(tree_.steps[child.begin].atom == atom && twin.atom == next);
        twin.twin = first_step + index;
        step.twin = child.end - 1;
        step.bond = twin.bond;
      }
      tree_.steps.push_back(step);
      atom = next;
    }
    if (!is_root) open_faces_.push_back(cycle_count());
    tree_.cycles.push_back({tree_.piece_count(), {first_step, step_count()}});
    if (!is_root) return;
    require_intact(open_faces_.empty());
    close_piece(PieceKind::kOuterplanar, first);
  }

  void read_searched() {
    const int own_atoms = reader_.number();
    const int first_atom = take_atoms(own_atoms);
    const int parent = reader_.number_below(atom_count_);
    const int shortest = reader_.number();
    const Range unlisted_lengths{shortest, reader_.number()};
    const int cycles = reader_.number_below(kMostListedCycles + 1);

    // Atoms are numbered within the block until its bonds are known.
    const int first_step = step_count();
    const int first_bond = tree_.graph.bond_count();
    for (int cycle = 0; cycle < cycles; ++cycle) read_short_cycle(own_atoms);
    ByteReader bonds(reader_.section());
    for (int from = 0, to = 0; !bonds.at_end();) {
      const int previous_to = to;
      const int advance = bonds.number();
      from += advance;
      to = from + bonds.number();
      require_intact(from < to && to <= own_atoms && (advance > 0 || to > previous_to));
      add_bond(from, to, bonds.number_below(kBondTypeCount));
    }
    const std::span<Bond> block_bonds = std::span(tree_.graph.bonds).subspan(first_bond);
    require_intact(static_cast<int>(block_bonds.size()) > own_atoms);
    const Adjacency adjacency(own_atoms + 1, block_bonds);
    for (int index = first_step; index < step_count(); ++index) {
      Step& step = tree_.steps[index];
      const int next = tree_.steps[tree_.cycles[step.cycle].after(index)].atom;
      const int bond = adjacency.bond_between(step.atom, next);
      require_intact(bond != kNone);
      step.bond = first_bond + bond;
    }

    const auto globalise = [&](int& atom) {
      atom = atom == own_atoms ? parent : first_atom + atom;
    };
    for (Step& step : std::span(tree_.steps).subspan(first_step)) globalise(step.atom);
    for (Bond& bond : block_bonds) {
      globalise(bond.from);
      globalise(bond.to);
    }
    close_piece(PieceKind::kSearched, parent);
    tree_.pieces.back().unlisted_lengths = unlisted_lengths;
  }

  void read_short_cycle(int own_atoms) {
    const int length = reader_.number_below(kLongestListedCycle + 1);
    require_intact(length >= 3);
    const int first_step = step_count();
    for (int index = 0; index < length; ++index) {
      const int atom = reader_.number_below(index == 0 ? own_atoms + 1 : own_atoms);
      require_intact(std::none_of(tree_.steps.begin() + first_step, tree_.steps.end(),
                                  [&](const Step& step) { return step.atom == atom; }));
      tree_.steps.push_back({atom, kNone, cycle_count(), kNone});
    }
    reader_.take(length);
    tree_.cycles.push_back({tree_.piece_count(), {first_step, step_count()}});
  }

  // The atom's owner must be a piece that is not closed yet.
  void adopt(int children, int atom) {
    require_intact(children <= static_cast<int>(open_pieces_.size()) && atom >= closed_.atoms.end);
    for (int child = 0; child < children; ++child) {
      Piece& piece = tree_.pieces[open_pieces_.back()];
      open_pieces_.pop_back();
      if (piece.kind == PieceKind::kBridge) {
        piece.parent = tree_.graph.bonds[piece.bonds.begin].to = atom;
      }
      require_intact(piece.parent == atom);
    }
  }

  void close_piece(PieceKind kind, int parent) {
    closed_.kind = kind;
    closed_.parent = parent;
    closed_.atoms = {closed_.atoms.end, next_atom_};
    closed_.bonds = {closed_.bonds.end, tree_.graph.bond_count()};
    closed_.cycles = {closed_.cycles.end, cycle_count()};
    if (kind != PieceKind::kRoot) open_pieces_.push_back(tree_.piece_count());
    tree_.pieces.push_back(closed_);
  }

  int take_atoms(int count) { return operation::take_atoms(next_atom_, count, atom_count_); }

  int add_bond(int from, int to, int type) {
    tree_.graph.bonds.push_back({from, to, static_cast<BondType>(type)});
    return tree_.graph.bond_count() - 1;
  }

  int step_count() const { return static_cast<int>(tree_.steps.size()); }
  int cycle_count() const { return static_cast<int>(tree_.cycles.size()); }

  const Program& program_;
  ByteReader reader_;
  int atom_count_;
  int next_atom_ = 0;
  Piece closed_;  // the last piece
  BlockTree& tree_;
  std::vector<int>& open_pieces_;
  std::vector<int>& open_faces_;
};

}  // namespace

void decode_program(const Program& program, BlockTree& tree) {
  Decoder(program, tree).run();
}

}  // namespace molgraph
