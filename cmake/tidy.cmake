# This target is never built. It gives tools/tidy the source in a few large files. clang-tidy spends most of its time in
# the standard headers, once for each file, so those take less than many rooms. Each group lists folders directly under
# src, and a folder that is in none makes a group by itself.
set(tidy_groups_of_folders "core|dsp|timecode" "synth|media|analysis|library")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} src/*.cpp)
foreach(source IN LISTS sources)
    string(REGEX REPLACE "^src/([^/]+)/.*" "\\1" group ${source})
    foreach(folders IN LISTS tidy_groups_of_folders)
        if(group MATCHES "^(${folders})$")
            string(REPLACE "|" "_" group ${folders})
        endif()
    endforeach()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
# One check searches the whole file for each function in CLI11's headers, so those are kept out of a large group.
set_source_files_properties(src/app/cli/command_line.cpp PROPERTIES UNITY_GROUP command_line)
add_library(tidy_groups OBJECT EXCLUDE_FROM_ALL ${sources})
set_target_properties(tidy_groups PROPERTIES UNITY_BUILD_MODE GROUP)
target_link_libraries(tidy_groups PRIVATE app_cli)
target_compile_definitions(tidy_groups PRIVATE $<TARGET_PROPERTY:app_cli,COMPILE_DEFINITIONS>)
