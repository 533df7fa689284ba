#include "core/chem/smiles_text.h"

#include <algorithm>
#include <utility>

#include "core/chem/read.h"
#include "core/chem/text.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr int kNoAtom = -1;
constexpr std::size_t kRoutineExtensionBytes = 10000;
constexpr const char* kLoaderHint =
    "A value is one SMILES, without spaces or a name. molgraph-load reads files of SMILES and "
    "names.";

[[noreturn]] void refuse(const std::string& message, const char* hint = "") {
  throw Error(ErrorKind::kBadText, message, hint);
}

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != kNowhere;
}

// Walks the SMILES proper, up to the first space, without recursion.
class Scanner {
 public:
  Scanner(std::string_view text, SmilesText& result) : text_(text), result_(result) {}

  // Returns the offset at which the SMILES ends.
  std::size_t scan() {
    while (at_ < text_.size() && !at_space()) scan_token();
    if (!branches_.empty()) refuse("unclosed \"(\"" + at_position(branches_.back().offset));
    if (last_ != Token::kAtom) refuse("an atom is missing" + at_position(at_));
    if (!open_rings_.empty()) {
      const OpenRing& ring = open_rings_.front();
      refuse("unclosed ring " + std::to_string(ring.label) + at_position(ring.offset),
             "Each ring-closure number must appear twice.");
    }
    return at_;
  }

 private:
  // A ring closure or a ")" counts as kAtom: the same things may follow.
  enum class Token { kDot, kAtom, kBond, kBranch, kBranchBond };
  struct Branch {
    int atom;
    std::size_t offset;
  };
  struct OpenRing {
    long label;
    int atom;
    std::size_t offset;
  };

  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  bool at_space() const {
    if (peek() > ' ' && peek() <= '~') return false;
    const Character character = first_character(text_.substr(at_));
    return character.valid && is_space(character.code);
  }

  void scan_token() {
    const char c = peek();
    if (is_one_of(c, "CcONnFSsoBIPpb*")) {
      at_ += (c == 'C' && peek(1) == 'l') || (c == 'B' && peek(1) == 'r') ? 2 : 1;
      add_atom(c == '*' ? AtomKind::kWildcard : AtomKind::kOther);
    } else if (is_digit(c) || c == '%') {
      scan_ring_closure();
    } else if (c == '[') {
      scan_bracket_atom();
    } else if (is_one_of(c, "=#-/\\:$~") || (c == '<' && peek(1) == '-')) {
      scan_bond();
    } else if (c == '(' && last_ == Token::kAtom) {
      branches_.push_back({atom_, at_++});
      last_ = Token::kBranch;
    } else if (c == ')' && last_ == Token::kAtom && !branches_.empty()) {
      atom_ = branches_.back().atom;
      branches_.pop_back();
      ++at_;
    } else if (c == '.' && last_ == Token::kAtom) {
      last_ = Token::kDot;
      ++at_;
    } else {
      refuse_character();
    }
  }

  [[noreturn]] void refuse_character() const {
    const char c = peek();
    if (c == '>' && std::count(text_.begin(), text_.end(), '>') >= 2) {
      refuse("the text is a reaction, not a molecule: \">\"" + at_position(at_), kReactionHint);
    }
    const char* hint = "";
    if (is_one_of(c, ",;!&@")) {
      hint = kQueryHint;
    } else if ((c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z')) {
      hint =
          "Give a SMILES, not a name or a formula. Elements other than B, C, N, O, P, S, F, Cl, Br "
          "and I go in brackets, as in [Na+].";
    } else if (!is_printable_ascii(static_cast<unsigned char>(c))) {
      hint = "SMILES is plain ASCII. Word processors replace characters such as \"-\".";
    }
    refuse("unexpected character " + character_name(text_.substr(at_)) + at_position(at_), hint);
  }

  void add_atom(AtomKind kind) {
    const int atom = result_.shape.add_atom(kind);
    if (last_ != Token::kDot) add_bond(atom_, atom);
    result_.has_hydrogen_atoms |= kind == AtomKind::kHydrogen;
    atom_ = atom;
    last_ = Token::kAtom;
  }

  void add_bond(int from, int to) {
    result_.shape.add_bond(from, to);
    bonds_.emplace_back(std::minmax(from, to));
  }

  void scan_bond() {
    if (last_ != Token::kAtom && last_ != Token::kBranch) refuse_character();
    last_ = last_ == Token::kAtom ? Token::kBond : Token::kBranchBond;
    result_.has_stereo |= is_one_of(peek(), "/\\");
    // RDKit reads a doubled backslash as one.
    const std::string_view pair = text_.substr(at_, 2);
    at_ += pair == "->" || pair == "<-" || pair == "\\\\" ? 2 : 1;
  }

  // Refuses what RDKit would wrap round to a small number.
  long scan_number(long limit, const char* what) {
    const std::size_t start = at_;
    long number = 0;
    for (; is_digit(peek()); ++at_) {
      number = number * 10 + (peek() - '0');
      if (number > limit) {
        refuse(std::string("the ") + what + at_position(start) + " is above " +
               std::to_string(limit));
      }
    }
    return number;
  }

  long scan_ring_label() {
    if (is_digit(peek())) return text_[at_++] - '0';
    const std::size_t start = at_;
    if (is_digit(peek(1)) && is_digit(peek(2))) {
      at_ += 3;
      return (text_[start + 1] - '0') * 10 + (text_[start + 2] - '0');
    }
    if (peek(1) == '(' && is_digit(peek(2))) {
      at_ += 2;
      const long label = scan_number(99999, "ring-closure number");
      if (peek() == ')') {
        ++at_;
        return label;
      }
    }
    refuse("malformed ring closure" + at_position(start), "Write %12 or %(123).");
  }

  void scan_ring_closure() {
    if (last_ != Token::kAtom && last_ != Token::kBond) refuse_character();
    last_ = Token::kAtom;
    const std::size_t start = at_;
    const long label = scan_ring_label();
    const auto ring = std::ranges::find(open_rings_, label, &OpenRing::label);
    if (ring == open_rings_.end()) {
      open_rings_.push_back({label, atom_, start});
      check_declared_counts(kMaxAtoms, static_cast<long>(open_rings_.size()));
      return;
    }
    const std::pair<int, int> bond = std::minmax(ring->atom, atom_);
    if (ring->atom == atom_ || std::ranges::find(bonds_, bond) != bonds_.end()) {
      refuse("ring closure " + std::to_string(label) + at_position(start) +
             (ring->atom == atom_ ? " bonds an atom to itself" : " repeats a bond"));
    }
    add_bond(ring->atom, atom_);
    open_rings_.erase(ring);
  }

  void scan_bracket_atom() {
    const std::size_t start = at_++;
    result_.bracket_atoms.push_back(start);
    scan_number(kMaxIsotope, "isotope");
    AtomKind kind = peek() == '*' ? AtomKind::kWildcard : AtomKind::kOther;
    if (peek() == 'H' && !(peek(1) >= 'a' && peek(1) <= 'z')) kind = AtomKind::kHydrogen;
    while (peek() != ']') {
      if (at_ == text_.size() || at_space()) refuse("unclosed \"[\"" + at_position(start));
      const char c = peek();
      if (!is_printable_ascii(static_cast<unsigned char>(c)) || is_one_of(c, ",;!&")) {
        refuse_character();
      }
      if (c == '$' && peek(1) == '(') refuse("recursive pattern" + at_position(at_), kQueryHint);
      if (c == '[') refuse("unclosed \"[\"" + at_position(start));
      ++at_;
      result_.has_stereo |= c == '@';
      if (c == '#') kind = kind_of_element(scan_number(118, "atomic number"));
      if (c == '+' || c == '-') scan_number(kMaxCharge, "charge");
      if (c == 'H') scan_number(99, "hydrogen count");
      if (c == ':') scan_number(999999999, "atom-map number");
    }
    ++at_;
    add_atom(kind);
  }

  std::string_view text_;
  SmilesText& result_;
  std::size_t at_ = 0;
  Token last_ = Token::kDot;
  int atom_ = kNoAtom;  // the atom that the next bond starts from
  std::vector<Branch> branches_;
  std::vector<OpenRing> open_rings_;
  std::vector<std::pair<int, int>> bonds_;
};

void refuse_other_notations(std::string_view text) {
  if (text.empty()) refuse("the text is empty", "Use NULL for a missing structure.");
  const bool is_key = text.size() == 27 && text[14] == '-' && text[25] == '-' &&
                      text.substr(23, 2) == "SA" &&
                      std::ranges::all_of(text, [](char c) { return c == '-' || c >= 'A'; });
  if (is_key || text.starts_with("InChIKey=")) {
    refuse("the text is an InChIKey, not a SMILES or a molblock",
           "An InChIKey does not hold the structure. Look up the compound's SMILES.");
  }
  if (text.starts_with("InChI=")) {
    refuse("the text is an InChI, not a SMILES or a molblock",
           "Convert the InChI to SMILES first, for example with RDKit or Open Babel.");
  }
}

// Whether the extensions go beyond coordinates, labels, radicals, fragment and stereo groups.
bool are_rare(std::string_view extensions) {
  bool in_labels = false;
  for (const char c : extensions) {
    if (c == '$') in_labels = !in_labels;
    if (!in_labels && !is_digit(c) && !is_one_of(c, "$|,:;.-()&^aorf")) return true;
  }
  return false;
}

// Takes what follows the SMILES, which must be CXSMILES extensions and no more.
void add_extensions(std::string_view text, std::size_t smiles_end, SmilesText& result) {
  const std::string_view rest = trimmed(text.substr(smiles_end));
  const std::size_t start = text.size() - rest.size();
  if (rest.front() != '|') {
    refuse("unexpected text after the SMILES" + at_position(start) + ": " + quote(rest),
           kLoaderHint);
  }
  const std::size_t close = rest.find('|', 1);
  if (close == kNowhere) refuse("unclosed \"|\" of the CXSMILES extensions" + at_position(start));
  if (close + 1 != rest.size()) {
    refuse(
        "unexpected text after the CXSMILES extensions: " + quote(trimmed(rest.substr(close + 1))),
        kLoaderHint);
  }
  const std::string_view gap = text.substr(smiles_end, start - smiles_end);
  result.text += gap.find_first_not_of(" \t") == kNowhere ? gap : " ";
  for (std::size_t at = 0; at < rest.size();) {
    const Character character = first_character(rest.substr(at));
    if (!character.valid || character.code == 0) {
      refuse("unexpected character " + character_name(rest.substr(at)) +
             " in the CXSMILES extensions");
    }
    if (is_printable_ascii(character.code)) {
      result.text += rest[at];
    } else {
      result.text += "&#" + std::to_string(character.code) + ';';  // CXSMILES's own escape
    }
    at += character.bytes;
  }
  check_text_size(result.text);
  result.has_extensions = true;
  result.has_rare_extensions = rest.size() > kRoutineExtensionBytes || are_rare(rest);
}

}  // namespace

std::string at_position(std::size_t offset) {
  return " at position " + std::to_string(offset + 1);
}

SmilesText check_smiles(std::string_view input) {
  const std::string_view text = trimmed(input);
  refuse_other_notations(text);
  SmilesText result;
  const std::size_t end = Scanner(text, result).scan();
  result.text = text.substr(0, end);
  if (end < text.size()) add_extensions(text, end, result);
  return result;
}

}  // namespace molgraph::chem
