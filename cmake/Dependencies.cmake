# Finds the libraries that gnomon is built on, and names the package to install if one is missing.

function(gnomon_missing name package)
  message(FATAL_ERROR "gnomon needs ${name}. On Debian or Ubuntu: apt-get install ${package}")
endfunction()

macro(gnomon_find_package name package)
  find_package(${name} QUIET)
  if(NOT ${name}_FOUND)
    gnomon_missing(${name} ${package})
  endif()
endmacro()

# For libraries that ship no CMake package.
function(gnomon_find_library name header library package)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    gnomon_missing(${name} ${package})
  endif()
  if(NOT TARGET ${name}::${name})
    add_library(${name}::${name} UNKNOWN IMPORTED)
    set_target_properties(${name}::${name} PROPERTIES
      IMPORTED_LOCATION ${${name}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
  endif()
endfunction()

gnomon_find_library(GMP gmp.h gmp libgmp-dev)
gnomon_find_library(FLINT flint/fmpz_lll.h flint libflint-dev)
gnomon_find_package(ZLIB zlib1g-dev)
gnomon_find_package(fmt libfmt-dev)
gnomon_find_package(TBB libtbb-dev)
