# Writes version.c at each build. In a source archive, git has put the commit in place below.
cmake_minimum_required(VERSION 3.18)
set(commit "$Format:%h$")
if(commit MATCHES "^\\$")
  set(commit "")
  if(EXISTS ${SOURCE}/.git)
    execute_process(COMMAND git -c safe.directory=* describe --always --dirty --abbrev=7 --exclude=*
      WORKING_DIRECTORY ${SOURCE} OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT
  "#include \"base/version.h\"\nconst char rdfbench_version[] = \"@VERSION@\", rdfbench_commit[] = \"@commit@\";\n")
