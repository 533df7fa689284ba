// amvalidate(). The index computes its own scores, so an operator class is right only if each of
// its operators is the very function that the index stands in for.
#include <array>

#include "extension/index/callbacks.h"
#include "extension/index/strategy.h"

extern "C" {
#include <access/amvalidate.h>
#include <access/htup_details.h>
#include <catalog/pg_amop.h>
#include <catalog/pg_opclass.h>
#include <catalog/pg_type.h>
#include <utils/catcache.h>
#include <utils/lsyscache.h>
#include <utils/regproc.h>
#include <utils/syscache.h>
}

namespace molgraph::pg {
namespace {

constexpr std::array<const char*, kStrategyCount> kSymbols{
    "mcs_similar_at_setting", "mcs_meets_similarity_floor", "mcs_meets_size_floor", "mcs_distance",
    "mcs_negative_size"};

// Null if there is nothing wrong with the member.
const char* fault_of(const FormData_pg_amop& member, Oid indexed_type) {
  if (member.amopstrategy < 1 || member.amopstrategy > kStrategyCount) {
    return "has an unknown strategy number";
  }
  if (member.amoplefttype != indexed_type) return "does not take the indexed type";
  char* library = nullptr;
  char* symbol = nullptr;
  fmgr_symbol(get_opcode(member.amopopr), &library, &symbol);
  if (symbol == nullptr || strcmp(symbol, kSymbols[member.amopstrategy - 1]) != 0) {
    return "is not the operator of its strategy";
  }
  const bool orders = member.amopstrategy >= kBySimilarity;
  if (member.amoppurpose != (orders ? AMOP_ORDER : AMOP_SEARCH) ||
      (orders && !opfamily_can_sort_type(member.amopsortfamily, FLOAT8OID))) {
    return "has the wrong ORDER BY specification";
  }
  return nullptr;
}

}  // namespace

bool validate_operator_class(Oid operator_class) {
  HeapTuple tuple = SearchSysCache1(CLAOID, ObjectIdGetDatum(operator_class));
  if (!HeapTupleIsValid(tuple)) elog(ERROR, "no operator class %u", operator_class);
  const auto& form = *reinterpret_cast<Form_pg_opclass>(GETSTRUCT(tuple));
  bool is_valid = true;
  const auto report = [&](const char* subject, const char* fault) {
    ereport(INFO, errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
            errmsg("mcs operator class \"%s\": %s %s", NameStr(form.opcname), subject, fault));
    is_valid = false;
  };

  CatCList* members = SearchSysCacheList1(AMOPSTRATEGY, ObjectIdGetDatum(form.opcfamily));
  std::array<bool, kStrategyCount> is_present{};
  for (int index = 0; index < members->n_members; ++index) {
    const auto& member =
        *reinterpret_cast<Form_pg_amop>(GETSTRUCT(&members->members[index]->tuple));
    if (const char* fault = fault_of(member, form.opcintype)) {
      report(format_operator(member.amopopr), fault);
    } else {
      is_present[member.amopstrategy - 1] = true;
    }
  }
  ReleaseCatCacheList(members);
  for (int index = 0; index < kStrategyCount; ++index) {
    if (!is_present[index]) report(psprintf("strategy %d", index + 1), "is missing");
  }
  ReleaseSysCache(tuple);
  return is_valid;
}

}  // namespace molgraph::pg
