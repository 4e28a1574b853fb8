find_package(CLI11 REQUIRED)

add_subdirectory(viewer)

add_executable(fixed9
    main.cpp studio.cpp render_command.cpp sweep.cpp contact_sheet.cpp view_command.cpp diff_command.cpp
    explain_command.cpp command_line.cpp)
target_link_libraries(fixed9 PRIVATE fixed9_scene fixed9_viewer CLI11::CLI11)

# CLI11 is slow to optimise, and runs once.
set_target_properties(fixed9 PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(fixed9 PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)

if(FIXED9_INSTALL)
    install(TARGETS fixed9)
endif()
