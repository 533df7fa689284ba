find_package(ZLIB REQUIRED)
find_package(CLI11 REQUIRED)

# Everything that needs no server.
add_library(molgraph_readers STATIC
  columns.cpp console.cpp encoding.cpp header.cpp layout.cpp lines.cpp numbers.cpp reader.cpp
  rejects.cpp rows.cpp sample.cpp sdf_reader.cpp smiles_shape.cpp source.cpp
  table_reader.cpp text.cpp)
target_link_libraries(molgraph_readers PUBLIC ZLIB::ZLIB)

foreach(folder includedir libdir)
  execute_process(COMMAND ${PG_CONFIG} --${folder} OUTPUT_VARIABLE libpq_${folder}
    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endforeach()
find_library(LIBPQ pq HINTS ${libpq_libdir} REQUIRED)

add_executable(molgraph-load
  connection.cpp interrupt.cpp load.cpp main.cpp options.cpp staging.cpp target.cpp)
target_include_directories(molgraph-load SYSTEM PRIVATE ${libpq_includedir})
target_link_libraries(molgraph-load PRIVATE molgraph_readers CLI11::CLI11 ${LIBPQ})
set_source_files_properties(options.cpp PROPERTIES
  COMPILE_DEFINITIONS MOLGRAPH_VERSION="${PROJECT_VERSION}")

# Into the prefix's bin, as Debian keeps PostgreSQL's own bindir off the PATH.
install(TARGETS molgraph-load RUNTIME DESTINATION bin)
