find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS module.cpp conversions.cpp)
compile_by_folder(_core)
target_link_libraries(_core PRIVATE gnomon::gnomon)
target_compile_options(nanobind-static PRIVATE -w)

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION gnomon)
  install(TARGETS gnomon RUNTIME DESTINATION gnomon/bin)
  return()
endif()

# Lays the package out in the build folder, where the tests import it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/gnomon)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/gnomon gnomon/*.py)
file(MAKE_DIRECTORY ${package})
foreach(name ${modules})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/gnomon/${name} ${package}/${name} SYMBOLIC)
endforeach()
