# This target is never built. It gives tools/tidy one file for each folder directly under src, such as io. clang-tidy
# spends most of its time in the standard headers, once for each file, so a few large files take less than many rooms.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/*.cpp)
foreach(source IN LISTS sources)
    string(REGEX REPLACE "^src/([^/]+)/.*" "\\1" folder ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
add_library(tidy_groups OBJECT EXCLUDE_FROM_ALL ${sources})
set_target_properties(tidy_groups PROPERTIES UNITY_BUILD_MODE GROUP)
target_link_libraries(tidy_groups PRIVATE app_cli)
target_compile_definitions(tidy_groups PRIVATE $<TARGET_PROPERTY:app_cli,COMPILE_DEFINITIONS>)
