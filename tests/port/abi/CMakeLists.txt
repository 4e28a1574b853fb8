# The probe, built with our headers and, for Windows, with mingw's too. .ci/abi compares what they print.
set(headers d3d9.h d3d9types.h d3d9caps.h)
list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/include/fixed9/)
add_custom_command(OUTPUT facts.inc DEPENDS facts.awk ${headers}
    COMMAND awk -f ${CMAKE_CURRENT_SOURCE_DIR}/facts.awk ${headers} > facts.inc)
add_custom_target(abi_facts DEPENDS facts.inc)

function(fixed9_add_probe name)
    add_executable(${name} probe.cpp)
    add_dependencies(${name} abi_facts)
    target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR} ${ARGN})
    target_compile_options(${name} PRIVATE -O0)
endfunction()

fixed9_add_probe(abi_ours ${PROJECT_SOURCE_DIR}/include/fixed9)
if(WIN32)
    fixed9_add_probe(abi_mingw)
endif()
