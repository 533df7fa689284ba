#include "core/names.h"

#include <algorithm>
#include <array>

namespace molgraph {
namespace {

constexpr std::array<std::string_view, 119> kElements{
    "*",  "H",  "He", "Li", "Be", "B",  "C",  "N",  "O",  "F",  "Ne", "Na", "Mg", "Al", "Si",
    "P",  "S",  "Cl", "Ar", "K",  "Ca", "Sc", "Ti", "V",  "Cr", "Mn", "Fe", "Co", "Ni", "Cu",
    "Zn", "Ga", "Ge", "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",  "Zr", "Nb", "Mo", "Tc", "Ru",
    "Rh", "Pd", "Ag", "Cd", "In", "Sn", "Sb", "Te", "I",  "Xe", "Cs", "Ba", "La", "Ce", "Pr",
    "Nd", "Pm", "Sm", "Eu", "Gd", "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W",
    "Re", "Os", "Ir", "Pt", "Au", "Hg", "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac",
    "Th", "Pa", "U",  "Np", "Pu", "Am", "Cm", "Bk", "Cf", "Es", "Fm", "Md", "No", "Lr", "Rf",
    "Db", "Sg", "Bh", "Hs", "Mt", "Ds", "Rg", "Cn", "Nh", "Fl", "Mc", "Lv", "Ts", "Og"};

constexpr std::array<std::string_view, 22> kBondTypes{
    "unspecified", "single",      "double",      "triple",        "quadruple",    "quintuple",
    "hextuple",    "oneandahalf", "twoandahalf", "threeandahalf", "fourandahalf", "fiveandahalf",
    "aromatic",    "ionic",       "hydrogen",    "threecenter",   "dativeone",    "dative",
    "dativel",     "dativer",     "other",       "zero"};

}  // namespace

std::string_view element_symbol(int element) {
  return kElements[element < static_cast<int>(kElements.size()) ? element : 0];
}

std::optional<int> element_named(std::string_view symbol) {
  const auto* found = std::find(kElements.begin(), kElements.end(), symbol);
  if (found == kElements.end()) return std::nullopt;
  return static_cast<int>(found - kElements.begin());
}

std::optional<BondType> bond_type_named(std::string_view name) {
  const auto* found = std::find(kBondTypes.begin(), kBondTypes.end(), name);
  if (found == kBondTypes.end()) return std::nullopt;
  return static_cast<BondType>(found - kBondTypes.begin());
}

}  // namespace molgraph
