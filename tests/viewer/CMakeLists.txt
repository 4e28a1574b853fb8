if(NOT TARGET fixed9_viewer)
    return()
endif()
find_package(X11 REQUIRED)

# The tests start their own Xvfb, and need xdotool.
fixed9_add_test(viewer
    SOURCES desktop.cpp driver.cpp screen_reader.cpp x11_capture.cpp
            command_test.cpp editing_test.cpp files_test.cpp keys_test.cpp looking_test.cpp parts_test.cpp
    LIBRARIES fixed9_viewer X11::X11
    LABELS viewer)
add_dependencies(test_viewer fixed9)
target_compile_definitions(test_viewer PRIVATE FIXED9_PROGRAM="$<TARGET_FILE:fixed9>")
target_compile_options(test_viewer PRIVATE -O0)
set_target_properties(test_viewer PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Xlib's macros clash with ordinary names.
set_source_files_properties(x11_capture.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
