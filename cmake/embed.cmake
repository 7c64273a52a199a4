# Puts plots/scripts, the layout files and the version into the program, so that it needs no file beside it.

file(GLOB assets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plots/scripts/*
  ${PROJECT_SOURCE_DIR}/backends/layouts/file/*.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${assets})
set(code "#include \"plots/assets.h\"\n")
foreach(asset ${assets})
  get_filename_component(name ${asset} NAME)
  string(MAKE_C_IDENTIFIER ${name} name)
  file(READ ${asset} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND code "const char asset_${name}[] = \"${bytes}\";\n")
endforeach()
set(embedded_assets ${PROJECT_BINARY_DIR}/assets.c)
file(CONFIGURE OUTPUT ${embedded_assets} CONTENT "@code@" @ONLY)

set(embedded_version ${PROJECT_BINARY_DIR}/version.c)
add_custom_target(version BYPRODUCTS ${embedded_version}
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${embedded_version} -P ${PROJECT_SOURCE_DIR}/cmake/version.cmake)
