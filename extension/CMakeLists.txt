foreach(place includedir-server pkglibdir sharedir)
  execute_process(COMMAND ${PG_CONFIG} --${place} OUTPUT_VARIABLE pg_${place}
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endforeach()

add_library(molgraph MODULE
  boundary.cpp
  call_site.cpp
  condition.cpp
  datum.cpp
  mappings.cpp
  module.cpp
  properties.cpp
  scores.cpp
  settings.cpp
  substructure.cpp
  type.cpp
  index/build.cpp
  index/cost.cpp
  index/entry.cpp
  index/handler.cpp
  index/insert.cpp
  index/pages.cpp
  index/ranking.cpp
  index/scan.cpp
  index/search.cpp
  index/spill.cpp
  index/vacuum.cpp
  index/validate.cpp
  planner/parallel.cpp
  planner/selectivity.cpp
  planner/support.cpp)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(molgraph PROPERTIES PREFIX "" LINK_DEPENDS ${exports})
target_include_directories(molgraph SYSTEM PRIVATE ${pg_includedir-server})
# PostgreSQL's headers are written for these two.
target_compile_options(molgraph PRIVATE -fno-strict-aliasing -fwrapv)
target_link_libraries(molgraph PRIVATE molgraph_chem molgraph_core)
target_link_options(molgraph PRIVATE LINKER:--version-script=${exports})

# The install script is the numbered fragments, joined.
file(GLOB fragments CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sql/[0-9]*.sql)
file(GLOB upgrades CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sql/upgrades/molgraph--*.sql)
set(script ${CMAKE_CURRENT_BINARY_DIR}/molgraph--${PROJECT_VERSION}.sql)
add_custom_command(OUTPUT ${script} COMMAND ${CMAKE_COMMAND} -E cat ${fragments} > ${script}
                   DEPENDS ${fragments})
add_custom_target(molgraph_script DEPENDS ${script})
add_dependencies(molgraph molgraph_script)
configure_file(molgraph.control.in molgraph.control @ONLY)

install(TARGETS molgraph LIBRARY DESTINATION ${pg_pkglibdir})
install(FILES ${script} ${upgrades} ${CMAKE_CURRENT_BINARY_DIR}/molgraph.control
        DESTINATION ${pg_sharedir}/extension)
