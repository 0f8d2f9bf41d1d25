# Every test_*.cpp joins one program, which runs under AddressSanitizer and UndefinedBehaviorSanitizer.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
option(VITALRANK_SANITIZE "Run the C++ tests under the sanitizers" ON)

file(GLOB sources CONFIGURE_DEPENDS test_*.cpp)
add_executable(cpp_tests main.cpp ${sources})
target_link_libraries(cpp_tests PRIVATE vitalrank::vitalrank)
set_target_properties(cpp_tests PROPERTIES UNITY_BUILD ON)  # so that the headers are compiled once
if(NOT MSVC)
  target_compile_options(cpp_tests PRIVATE -Wall -Wextra -Wpedantic -Werror -ffp-contract=off)
  target_compile_definitions(cpp_tests PRIVATE _GLIBCXX_ASSERTIONS)
  if(VITALRANK_SANITIZE)
    target_compile_options(cpp_tests PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(cpp_tests PRIVATE -fsanitize=address,undefined)
  endif()
endif()

foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_test(NAME ${name} COMMAND cpp_tests ${name})
endforeach()
