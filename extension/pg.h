// PostgreSQL's basic headers, and all that differs between its versions. Include it after any C++
// header: its macros redefine snprintf and others.
#pragma once

// Everything else in the library is hidden.
#define PGDLLEXPORT __attribute__((visibility("default")))

extern "C" {
#include <postgres.h>

#include <fmgr.h>
#include <miscadmin.h>
#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif
}

// Declares a function that SQL can call; its body follows.
#define MOLGRAPH_FUNCTION(name)             \
  extern "C" {                              \
  PGDLLEXPORT Datum name(PG_FUNCTION_ARGS); \
  PG_FUNCTION_INFO_V1(name);                \
  }                                         \
  Datum name(PG_FUNCTION_ARGS)
