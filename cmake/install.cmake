# Installing, and the Debian package.

if(NOT RDFBENCH_SANITIZE AND NOT RDFBENCH_FUZZ)
  add_custom_command(OUTPUT rdfbench.1 COMMAND rdfbench help --man > rdfbench.1 DEPENDS rdfbench)
  add_custom_target(manual ALL DEPENDS rdfbench.1)
endif()

install(TARGETS rdfbench)
install(FILES ${PROJECT_BINARY_DIR}/rdfbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES scripts/completion.bash RENAME rdfbench
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
# What the manual's examples read, and the README's picture.
foreach(file tests/data/artists.ttl tests/data/catalog.ttl results/reference/go/figures/path-length.png)
  get_filename_component(folder ${file} DIRECTORY)
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The rdfbench authors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS postgresql)
set(CPACK_PACKAGE_DESCRIPTION
  "Loads the same RDF into many storage schemes on SQLite, PostgreSQL and Redland,\ntimes queries on each, and draws the results.")
include(CPack)
