cmake_minimum_required(VERSION 3.22)
project(gnomon VERSION 0.1.0 LANGUAGES CXX)

option(GNOMON_TESTS "Build the tests" OFF)
option(GNOMON_PYTHON "Build the Python module" OFF)
option(GNOMON_FUZZ "Build the fuzzers" OFF)
option(GNOMON_UNITY "Compile each folder as one translation unit" ON)
option(GNOMON_LAZY_FLINT "Let the command load FLINT only when a model needs it" ON)
option(GNOMON_WERROR "Treat warnings as errors" OFF)
set(GNOMON_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Dependencies.cmake)
gnomon_find_package(nlohmann_json nlohmann-json3-dev)
gnomon_find_package(CLI11 libcli11-dev)

# Fused multiply-adds would make the path of a search depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno
                    -fno-semantic-interposition $<$<BOOL:${GNOMON_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 raises these falsely inside std::string and std::optional.
  add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-maybe-uninitialized)
  # Lets the machine-word paths of Integer and Rational be inlined.
  add_compile_options(--param=max-inline-insns-single=200)
endif()
if(GNOMON_SANITIZE)
  add_compile_options(-fsanitize=${GNOMON_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${GNOMON_SANITIZE})
endif()

# One translation unit for each folder: several times quicker to build, and it inlines across files.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${GNOMON_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The report's style and script become string literals.
set(embedded_dir ${PROJECT_BINARY_DIR}/embedded)
foreach(name report.css report.js families.js table.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/io/report/page/${name})
  file(READ src/io/report/page/${name} content)
  file(CONFIGURE OUTPUT ${embedded_dir}/${name}.inc CONTENT "R\"embedded(@content@)embedded\"\n" @ONLY)
endforeach()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(gnomon_library STATIC ${library_sources})
add_library(gnomon::gnomon ALIAS gnomon_library)
set_target_properties(gnomon_library PROPERTIES OUTPUT_NAME gnomon EXPORT_NAME gnomon
                                                POSITION_INDEPENDENT_CODE ON)
target_compile_features(gnomon_library PUBLIC cxx_std_20)
target_include_directories(gnomon_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          PRIVATE src ${embedded_dir})
compile_by_folder(gnomon_library)
target_link_libraries(gnomon_library PRIVATE FLINT::FLINT GMP::GMP ZLIB::ZLIB fmt::fmt
                                             $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> TBB::tbb)

file(GLOB command_sources CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX lazy_flint)
add_executable(gnomon ${command_sources})
target_compile_definitions(gnomon PRIVATE GNOMON_VERSION="${PROJECT_VERSION}")
compile_by_folder(gnomon)
target_link_libraries(gnomon PRIVATE gnomon::gnomon CLI11::CLI11 fmt::fmt)

# Start-up time: see cli/lazy_flint.cpp.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${FLINT_LIBRARY} OUTPUT_VARIABLE flint_headers ERROR_QUIET)
if(GNOMON_LAZY_FLINT AND flint_headers MATCHES "SONAME +([^\n]+)")
  target_sources(gnomon PRIVATE cli/lazy_flint.cpp)
  target_compile_definitions(gnomon PRIVATE GNOMON_FLINT_SONAME="${CMAKE_MATCH_1}")
  target_link_libraries(gnomon PRIVATE ${CMAKE_DL_LIBS})
  target_include_directories(gnomon SYSTEM PRIVATE
    $<TARGET_PROPERTY:FLINT::FLINT,INTERFACE_INCLUDE_DIRECTORIES>
    $<TARGET_PROPERTY:GMP::GMP,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_options(gnomon PRIVATE LINKER:--as-needed)
endif()

if(GNOMON_PYTHON)
  add_subdirectory(python)
endif()

if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(GNOMON_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(GNOMON_TESTS)
  enable_testing()
  add_subdirectory(tests)
  foreach(tool audit presolve_bench techniques)
    add_executable(${tool} EXCLUDE_FROM_ALL bench/${tool}.cpp)
    target_include_directories(${tool} PRIVATE src)
    target_link_libraries(${tool} PRIVATE gnomon::gnomon)
  endforeach()
endif()
