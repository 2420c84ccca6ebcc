# find_package(YaccAmbcheck) sets YACC_AMBCHECK_EXECUTABLE and defines
#
#   yacc_ambcheck(<target> GRAMMARS <file>... [BASELINE <file>] [OPTIONS <option>...])
#
# which checks the grammars before <target> is built, and again whenever one of them or the
# baseline changes.  An open ambiguity stops the build.  The check alone is <target>-ambcheck.
# The baseline is used if it exists, and <target>-ambcheck-baseline writes it.  OPTIONS -Werror is
# recommended.

find_program(YACC_AMBCHECK_EXECUTABLE yacc-ambcheck
  HINTS "${CMAKE_CURRENT_LIST_DIR}/../../../bin")
if(NOT YACC_AMBCHECK_EXECUTABLE)
  set(YaccAmbcheck_FOUND FALSE)
  set(YaccAmbcheck_NOT_FOUND_MESSAGE "The yacc-ambcheck program was not found.")
  return()
endif()

function(yacc_ambcheck target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "" "BASELINE" "GRAMMARS;OPTIONS")
  if(NOT ARG_GRAMMARS OR ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "usage: yacc_ambcheck(<target> GRAMMARS <file>... [BASELINE <file>] [OPTIONS <option>...])")
  endif()

  set(grammars "")
  foreach(grammar IN LISTS ARG_GRAMMARS)
    get_filename_component(grammar "${grammar}" ABSOLUTE)
    list(APPEND grammars "${grammar}")
  endforeach()
  set(baseline "")
  if(ARG_BASELINE)
    get_filename_component(path "${ARG_BASELINE}" ABSOLUTE)
    add_custom_target(${target}-ambcheck-baseline
      COMMAND "${YACC_AMBCHECK_EXECUTABLE}" --quiet ${ARG_OPTIONS} "--write-baseline=${path}"
              ${grammars}
      COMMENT "Accepting today's findings in the grammars of ${target}"
      VERBATIM)
    # This makes the build configure itself again when the file comes or goes.
    string(REGEX REPLACE "[[*?]" "[\\0]" pattern "${path}")
    file(GLOB baseline CONFIGURE_DEPENDS "${pattern}")
    if(baseline)
      list(APPEND ARG_OPTIONS "--baseline=${baseline}")
    endif()
  endif()

  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/${target}-ambcheck.stamp")
  add_custom_command(OUTPUT "${stamp}"
    COMMAND "${YACC_AMBCHECK_EXECUTABLE}" --quiet ${ARG_OPTIONS} ${grammars}
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ${grammars} ${baseline}
    COMMENT "Checking the grammars of ${target} for ambiguity"
    VERBATIM)
  add_custom_target(${target}-ambcheck DEPENDS "${stamp}")
  add_dependencies(${target} ${target}-ambcheck)
endfunction()
