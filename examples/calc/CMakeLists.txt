# CMake: cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(calc C)

find_package(BISON REQUIRED)
find_package(YaccAmbcheck REQUIRED)

bison_target(parser calc.y ${CMAKE_CURRENT_BINARY_DIR}/calc.c)
add_executable(calc ${BISON_parser_OUTPUTS})
yacc_ambcheck(calc GRAMMARS calc.y BASELINE calc.baseline OPTIONS -Werror --require-proof)
