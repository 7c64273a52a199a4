# Each tests/FOLDER/NAME_test.c is a CUnit suite and a CTest test.

function(add_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE core)
endfunction()

if(RDFBENCH_FUZZ)
  add_program(fuzzer "fuzz/fuzzer.c;fuzz/targets.c")
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  return()
endif()

pkg_check_modules(CUNIT REQUIRED IMPORTED_TARGET cunit)
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(support STATIC ${support_sources} fuzz/targets.c)
target_link_libraries(support PUBLIC core PkgConfig::CUNIT)

# The program again, with deliberately broken backends added.
add_program(rdfbench-faulty "faulty/faulty.c;support/partitioned_in_c.c")

file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.c)
foreach(source ${suites})
  string(REGEX REPLACE "_test\\.c$" "" name ${source})
  string(MAKE_C_IDENTIFIER "test_${name}" target)
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE support)
  add_test(NAME ${name} COMMAND ${target})
  # librdf compares two keys by the longer length; they differ before the shorter one ends.
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900 ENVIRONMENT
    "SOURCE=${PROJECT_SOURCE_DIR};PROGRAMS=${PROJECT_BINARY_DIR};LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.txt:print_suppressions=0;ASAN_OPTIONS=exitcode=99:strict_memcmp=0:quarantine_size_mb=32;UBSAN_OPTIONS=exitcode=99")
endforeach()

# The longest start first, so that both cores are busy to the end.
set_tests_properties(backends/postgres backends/sharded backends/property backends/real_data backends/algebra harness/interruption
  harness/run plots/report manual/manual PROPERTIES COST 100)
