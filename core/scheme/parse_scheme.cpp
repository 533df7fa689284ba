#include <nlohmann/json.hpp>
#include <string>

#include "core/error.h"
#include "core/names.h"
#include "core/scheme.h"

namespace molgraph {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kMostSchemeBytes = 1 << 20;
constexpr int kDeepestNesting = 8;
constexpr std::size_t kLongestQuote = 40;

// Short, and in ASCII whatever the user wrote.
std::string quote(const Json& value) {
  std::string text = value.dump(-1, ' ', true, Json::error_handler_t::replace);
  if (text.size() > kLongestQuote) text.replace(kLongestQuote, std::string::npos, "...");
  return text;
}

[[noreturn]] void refuse(const std::string& message, const std::string& hint = {}) {
  throw Error(ErrorKind::kBadParameter, message, hint);
}

void require_object(const Json& value, const std::string& what) {
  if (!value.is_object()) refuse(what + " must be a JSON object, not " + quote(value));
}

std::optional<double> read_weight(const Json& value, const std::string& where) {
  if (value.is_null()) return std::nullopt;
  if (!value.is_number()) {
    refuse("scheme weight " + where + " must be a number or null, not " + quote(value));
  }
  if (value.get<double>() < 0) {
    refuse("scheme weight " + where + " is negative: " + quote(value),
           "Use null to forbid a pair.");
  }
  return value.get<double>();
}

int read_element(const std::string& symbol) {
  const std::optional<int> element = element_named(symbol);
  if (!element) {
    refuse("unknown element " + quote(symbol) + " in scheme",
           "Write symbols as in the periodic table, such as \"N:O\" or \"Cl:Br\".");
  }
  return *element;
}

int read_bond_type(const std::string& name) {
  const std::optional<BondType> type = bond_type_named(name);
  if (!type) {
    refuse("unknown bond type " + quote(name) + " in scheme",
           "The usual types are single, double, triple, aromatic and dative.");
  }
  return static_cast<int>(*type);
}

using LabelReader = int (*)(const std::string&);

void read_pairs(const Json& pairs, const std::string& where, LabelReader read_label,
                WeightRule& rule) {
  require_object(pairs, "scheme key " + where);
  for (const auto& [key, value] : pairs.items()) {
    const std::size_t colon = key.find(':');
    if (colon == std::string::npos) {
      refuse("pair " + quote(key) + " in scheme is not two names with a colon between them");
    }
    const int first = read_label(key.substr(0, colon));
    const int second = read_label(key.substr(colon + 1));
    const std::optional<double> weight = read_weight(value, where + '.' + quote(key));
    if (rule.pairs.emplace(std::minmax(first, second), weight).first->second != weight) {
      refuse("pair " + quote(key) + " in scheme has another weight than its reverse",
             "A pair holds in both directions; give it once.");
    }
  }
}

WeightRule read_rule(const Json& object, const std::string& name, LabelReader read_label) {
  require_object(object, "scheme key " + name);
  WeightRule rule;
  for (const auto& [key, value] : object.items()) {
    if (key == "same") {
      rule.same = read_weight(value, name + ".same");
    } else if (key == "different") {
      rule.different = read_weight(value, name + ".different");
    } else if (key == "pairs") {
      read_pairs(value, name + ".pairs", read_label, rule);
    } else {
      refuse("unknown key " + quote(key) + " under \"" + name + "\" in scheme",
             "The keys are same, different and pairs.");
    }
  }
  return rule;
}

Distinctions read_distinctions(const Json& list) {
  if (!list.is_array()) refuse("scheme key distinguish must be an array, not " + quote(list));
  Distinctions distinctions;
  for (const Json& item : list) {
    if (item == "charge") {
      distinctions.charge = true;
    } else if (item == "isotope") {
      distinctions.isotope = true;
    } else if (item == "aromatic") {
      distinctions.aromatic = true;
    } else if (item == "ring") {
      distinctions.ring = true;
    } else {
      refuse("unknown property " + quote(item) + " to distinguish in scheme",
             "The properties are charge, isotope, aromatic and ring.");
    }
  }
  return distinctions;
}

Json parse_json(std::string_view text) {
  if (text.size() > kMostSchemeBytes) throw Error(ErrorKind::kLimit, "scheme is longer than 1 MB");
  const auto limit_depth = [](int depth, Json::parse_event_t, Json&) {
    if (depth > kDeepestNesting) throw Error(ErrorKind::kLimit, "scheme is nested too deeply");
    return true;
  };
  try {
    return Json::parse(text, limit_depth);
  } catch (const Json::out_of_range&) {
    refuse("scheme has a number that is out of range");
  } catch (const Json::parse_error& error) {
    refuse("scheme is not valid JSON at byte " + std::to_string(error.byte));
  }
}

}  // namespace

Scheme parse_scheme(std::string_view json) {
  const Json object = parse_json(json);
  require_object(object, "a scheme");
  SchemeDefinition definition;
  for (const auto& [key, value] : object.items()) {
    if (key == "atom") {
      definition.atom = read_rule(value, key, read_element);
    } else if (key == "bond") {
      definition.bond = read_rule(value, key, read_bond_type);
    } else if (key == "distinguish") {
      definition.distinguish = read_distinctions(value);
    } else if (key == "biconnected") {
      if (!value.is_boolean()) {
        refuse("scheme key biconnected must be true or false, not " + quote(value));
      }
      definition.biconnected = value.get<bool>();
    } else {
      refuse("unknown key " + quote(key) + " in scheme",
             "The keys are atom, bond, distinguish and biconnected.");
    }
  }
  return Scheme(definition);
}

}  // namespace molgraph
