find_package(SDL2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET GLOBAL imgui)

add_library(fixed9_viewer STATIC
    camera.cpp
    canvas.cpp
    document.cpp
    entry.cpp
    file_dialog.cpp
    file_watch.cpp
    form.cpp
    frame.cpp
    isolation.cpp
    light_markers.cpp
    lights_panel.cpp
    normals.cpp
    objects_panel.cpp
    pixel_panel.cpp
    scene_panel.cpp
    screen.cpp
    shortcuts.cpp
    sidebar.cpp
    stages_panel.cpp
    state_editor.cpp
    state_notes.cpp
    states_panel.cpp
    theme.cpp
    toolbar.cpp
    viewer.cpp
    widgets.cpp
    window.cpp
    workbench.cpp)
target_link_libraries(fixed9_viewer PUBLIC fixed9_scene PkgConfig::IMGUI SDL2::SDL2)

# The panels spend their time in ImGui and the library, so a quick build is worth more than optimisation.
target_compile_options(fixed9_viewer PRIVATE -O1)
target_compile_definitions(fixed9_viewer PUBLIC SDL_DISABLE_IMMINTRIN_H)
set_target_properties(fixed9_viewer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 14)
