# Defines fiveparton::fiveparton (shared), fiveparton::static, and fiveparton_FORTRAN_MODULE, a source to add to a target.
foreach(fiveparton_component IN LISTS fiveparton_FIND_COMPONENTS)
  if(fiveparton_component MATCHES "^(shared|static|C|CXX|Fortran)$")
    set(fiveparton_${fiveparton_component}_FOUND TRUE)
  else()
    set(fiveparton_${fiveparton_component}_FOUND FALSE)
    if(fiveparton_FIND_REQUIRED_${fiveparton_component})
      set(fiveparton_FOUND FALSE)
      set(fiveparton_NOT_FOUND_MESSAGE "There is no component ${fiveparton_component}, only shared, static, C, CXX and Fortran.")
      return()
    endif()
  endif()
endforeach()

get_filename_component(fiveparton_PREFIX "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(fiveparton_FORTRAN_MODULE "${fiveparton_PREFIX}/include/fiveparton.f90")

if(NOT TARGET fiveparton::fiveparton)
  add_library(fiveparton::fiveparton SHARED IMPORTED)
  set_target_properties(fiveparton::fiveparton PROPERTIES
    IMPORTED_LOCATION "${fiveparton_PREFIX}/lib/libfiveparton.so.@VERSION@"
    IMPORTED_SONAME "libfiveparton.so.1"
    INTERFACE_INCLUDE_DIRECTORIES "${fiveparton_PREFIX}/include")

  add_library(fiveparton::static STATIC IMPORTED)
  set_target_properties(fiveparton::static PROPERTIES
    IMPORTED_LOCATION "${fiveparton_PREFIX}/lib/libfiveparton.a"
    INTERFACE_INCLUDE_DIRECTORIES "${fiveparton_PREFIX}/include"
    INTERFACE_LINK_LIBRARIES "@SYSTEM_LIBRARIES@")
endif()
