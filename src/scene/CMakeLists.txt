find_package(PkgConfig REQUIRED)
find_package(assimp REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET GLOBAL stb)
find_path(FIXED9_TOML_INCLUDE toml++/toml.h REQUIRED)

add_library(fixed9_scene STATIC
    # Scene files
    text.cpp values.cpp state_text.cpp keys.cpp schema.cpp scene_file.cpp settings.cpp
    # The files around them
    files.cpp samples.cpp isolate.cpp picture.cpp texture.cpp dds.cpp model.cpp mesh_repair.cpp
    # From a scene to a frame
    shapes.cpp mesh_edit.cpp assets.cpp transforms.cpp draw_plan.cpp calls.cpp com_ptr.cpp device_cache.cpp
    frame_target.cpp scene_renderer.cpp export_cpp.cpp story_text.cpp story_json.cpp
    # Other people's large headers
    document.cpp model_import.cpp)
target_link_libraries(fixed9_scene PUBLIC fixed9::d3d9 PkgConfig::STB PRIVATE assimp::assimp)
target_include_directories(fixed9_scene SYSTEM PRIVATE ${FIXED9_TOML_INCLUDE})

# A frame's time is spent in the library, so this folder is built for a short build.
set_target_properties(fixed9_scene PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
set_source_files_properties(document.cpp model_import.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(fixed9_scene PRIVATE $<$<CONFIG:Release>:-O1>)

# The samples are found from the program's own place: beside it in the build, in the data folder once installed.
set(scenes_folder ${CMAKE_INSTALL_DATADIR}/fixed9/scenes)
file(RELATIVE_PATH scenes_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/fixed9/scenes)
target_compile_definitions(fixed9_scene PRIVATE FIXED9_SCENES_FROM_BIN="${scenes_from_bin}")
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/scenes SYMBOLIC)
endif()
if(FIXED9_INSTALL)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenes/ DESTINATION ${scenes_folder} PATTERN *.py EXCLUDE)
endif()
