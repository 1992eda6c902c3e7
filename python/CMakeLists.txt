find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE
                    builder.cpp certificates.cpp closed_forms.cpp conversions.cpp module.cpp
                    numbers.cpp sensitivity.cpp)
compile_by_folder(_core)
target_compile_definitions(_core PRIVATE GNOMON_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE gnomon::gnomon)
target_compile_options(nanobind-static PRIVATE -w)

# Only the module depends on the version of Python. So a package may take the library's and the
# command's objects from a finished build of the same sources, which lists them here.
set(GNOMON_REUSE "" CACHE PATH "A build folder whose objects a Python package reuses")
foreach(target gnomon_library gnomon)
  if(GNOMON_REUSE)
    file(READ ${GNOMON_REUSE}/python/${target}.objects objects)
    set_target_properties(${target} PROPERTIES SOURCES "${objects}" LINKER_LANGUAGE CXX)
  else()
    file(GENERATE OUTPUT ${target}.objects
         CONTENT "$<FILTER:$<TARGET_OBJECTS:${target}>,EXCLUDE,lazy_flint>")
  endif()
endforeach()

if(SKBUILD)
  install(TARGETS _core LIBRARY DESTINATION gnomon)
  install(TARGETS gnomon RUNTIME DESTINATION gnomon/bin)
  return()
endif()

# Lays the package out in the build folder, where the tests import it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/gnomon)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/gnomon gnomon/*.py)
file(MAKE_DIRECTORY ${package})
foreach(name ${parts} _sources)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/gnomon/${name} ${package}/${name} SYMBOLIC)
endforeach()
