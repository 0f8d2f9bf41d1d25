find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 3.0 CONFIG REQUIRED)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(_core NO_EXTRAS ${sources})
target_link_libraries(_core PRIVATE vitalrank::vitalrank)
# A few large units compile pybind11 and the engines a few times, not once a file. -DVITALRANK_UNITY=OFF suits editing.
option(VITALRANK_UNITY "Compile the bindings in a few large units" ON)
set_target_properties(_core PROPERTIES UNITY_BUILD ${VITALRANK_UNITY} UNITY_BUILD_BATCH_SIZE 14)
if(MSVC)
  target_compile_options(_core PRIVATE /bigobj)
else()
  # Without fused multiply-add, every vector width and processor rounds alike.
  target_compile_options(_core PRIVATE -O2 -ftree-vectorize -ffp-contract=off -fno-math-errno -Wall -Wextra)
endif()
install(TARGETS _core DESTINATION .)

# Each .pyx file at the top of the package is a private extension module.
file(GLOB cython_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/vitalrank/*.pyx)
foreach(source IN LISTS cython_sources)
  cmake_path(GET source STEM name)
  add_custom_command(
    OUTPUT ${name}.cpp
    COMMAND Python::Interpreter -m cython -3 --cplus --module-name vitalrank.${name} ${source} -o ${name}.cpp
    DEPENDS ${source})
  python_add_library(${name} MODULE WITH_SOABI ${name}.cpp)
  install(TARGETS ${name} DESTINATION .)
endforeach()
