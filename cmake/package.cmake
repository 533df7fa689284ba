# The Debian package, named as Debian names PostgreSQL extensions. Include it after the targets.

execute_process(COMMAND ${PG_CONFIG} --version OUTPUT_VARIABLE postgres_version
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "[0-9]+" postgres_major "${postgres_version}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME postgresql-${postgres_major}-molgraph)
set(CPACK_PACKAGE_CONTACT "the molgraph developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "rank compounds by maximum common substructure in PostgreSQL")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"A molecule type, exact maximum common substructure scores, an index that
serves them, and molgraph-load, which loads SDF, SMILES and CSV files.")
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RELEASE 1)
set(CPACK_DEBIAN_PACKAGE_DEPENDS postgresql-${postgres_major})
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/${CPACK_PACKAGE_NAME}
        RENAME copyright)
include(CPack)
