find_package(GTest REQUIRED)
library(fftw fftw3)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(support STATIC ${sources})
target_include_directories(support PUBLIC .)
target_link_libraries(support PUBLIC app_cli PkgConfig::fftw)

# Always compiled, so that it is checked; linked only by tools/fuzz.
add_library(fuzz_entry OBJECT fuzz/fuzzer.cpp)
target_link_libraries(fuzz_entry PUBLIC support)
if(GROOVELIGHT_SANITIZE MATCHES fuzzer)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_entry -fsanitize=fuzzer)
endif()

add_executable(thread_tests threads/hand_offs_test.cpp)
target_link_libraries(thread_tests PRIVATE support GTest::gmock_main)

# Linked into a program, it aborts on any allocation, free or lock on the audio thread.
add_library(trap OBJECT trap/realtime_trap.cpp)
target_link_libraries(trap PUBLIC core_platform ${CMAKE_DL_LIBS})
if(GROOVELIGHT_SANITIZE)
    target_compile_definitions(trap PUBLIC GROOVELIGHT_NO_TRAP)  # a sanitizer brings its own allocator
endif()

add_executable(groovelight_trapped ../src/app/cli/main.cpp)
target_link_libraries(groovelight_trapped PRIVATE app_cli trap)

# The stage is a virtual screen and a JACK server with no hardware.
library(stage jack x11 xtst)
add_library(stage STATIC stage/stage.cpp stage/screen.cpp stage/live_hand.cpp)
target_link_libraries(stage PUBLIC support PkgConfig::stage)

set(groups "core dsp synth media analysis library" "timecode deck engine" "io" "view app live")
add_executable(tests)
set_target_properties(tests PROPERTIES OUTPUT_NAME groovelight_tests UNITY_BUILD_MODE GROUP)
foreach(group IN LISTS groups)
    string(REPLACE " " ";" folders ${group})
    list(GET folders 0 group_name)
    list(TRANSFORM folders APPEND "/*.cpp")
    file(GLOB sources CONFIGURE_DEPENDS ${folders})
    target_sources(tests PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group_name})
endforeach()
target_compile_options(tests PRIVATE -O1)
target_compile_definitions(tests PRIVATE GROOVELIGHT_PROGRAM="$<TARGET_FILE:groovelight_trapped>"
                           GROOVELIGHT_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(tests PRIVATE stage trap GTest::gmock_main)
add_dependencies(tests groovelight_trapped)

find_package(benchmark REQUIRED)
library(soxr soxr)
find_library(ZITA_RESAMPLER zita-resampler REQUIRED)  # it has no pkg-config file
file(GLOB sources CONFIGURE_DEPENDS figures/*.cpp)
add_executable(figures ${sources})
target_link_libraries(figures PRIVATE stage benchmark::benchmark PkgConfig::soxr ${ZITA_RESAMPLER})
target_compile_definitions(figures PRIVATE GROOVELIGHT_PROGRAM="$<TARGET_FILE:groovelight_trapped>")
add_dependencies(figures groovelight_trapped)
