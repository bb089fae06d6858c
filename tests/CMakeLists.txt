find_package(GTest REQUIRED)
include(GoogleTest)
library(ebur128 libebur128)
library(fftw fftw3)
library(jack jack)
library(x11 x11 xtst xrandr)

# What tests share is in two libraries, so that the ThreadSanitizer build can leave out the view and the commands.
# `support` needs no screen, and includes sound servers with no hardware. `screen_support` draws or drives a window.
set(screen_sources support/offscreen_scene.cpp stage/live_hand.cpp stage/screen.cpp)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} support/*.cpp)
list(REMOVE_ITEM sources ${screen_sources})
add_library(support STATIC ${sources} stage/stage.cpp stage/pipewire_server.cpp stage/virtual_card.cpp
            stage/pretended_rtkit.cpp)
target_include_directories(support PUBLIC .)
target_link_libraries(support PUBLIC app_session PkgConfig::fftw PkgConfig::jack)
add_library(screen_support STATIC ${screen_sources})
target_link_libraries(screen_support PUBLIC support app_cli PkgConfig::x11)

# The fuzzer's entry is always compiled, so that it is checked, but only tools/fuzz links it.
add_library(fuzz_entry OBJECT fuzz/fuzzer.cpp)
target_link_libraries(fuzz_entry PUBLIC support)
if(GROOVELIGHT_SANITIZE MATCHES fuzzer)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_entry -fsanitize=fuzzer)
endif()

# Linked into a program, the trap aborts on any allocation, free or lock on the audio thread.
add_library(trap OBJECT trap/realtime_trap.cpp)
target_link_libraries(trap PUBLIC core_platform ${CMAKE_DL_LIBS})
# JACK cancels its threads wherever they stand. Unwinding through a noexcept function of the trap's would then abort.
target_compile_options(trap PRIVATE -fno-exceptions)
if(GROOVELIGHT_SANITIZE)
    target_compile_definitions(trap PUBLIC GROOVELIGHT_NO_TRAP)  # A sanitizer brings its own allocator.
endif()

add_executable(groovelight_trapped)
target_link_libraries(groovelight_trapped PRIVATE program_entry trap)

# Makes a test program that carries the trap. Each further argument lists folders that are compiled as one file.
function(test_program name)
    add_executable(${name})
    set_target_properties(${name} PROPERTIES OUTPUT_NAME groovelight_${name} UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(group IN LISTS ARGN)
        string(REPLACE " " ";" folders ${group})
        list(GET folders 0 group_name)
        list(TRANSFORM folders APPEND "/*.cpp")
        file(GLOB sources CONFIGURE_DEPENDS ${folders})
        target_sources(${name} PRIVATE ${sources})
        set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group_name})
    endforeach()
    target_compile_options(${name} PRIVATE -Og)  # It compiles in little over half the time of -O1.
    target_compile_definitions(${name} PRIVATE GROOVELIGHT_PROGRAM="$<TARGET_FILE:groovelight_trapped>"
                               GROOVELIGHT_SOURCE="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${name} PRIVATE screen_support trap GTest::gmock_main)
    add_dependencies(${name} groovelight_trapped)
endfunction()

test_program(tests "core dsp synth media analysis library" "timecode deck engine" "io view app")
target_link_libraries(tests PRIVATE PkgConfig::ebur128)
test_program(live_tests live)

# The training of the onset network uses this. It is built here so that it is checked with the rest.
add_executable(write_cues ../training/write_cues.cpp)
target_compile_options(write_cues PRIVATE -Og)
target_link_libraries(write_cues PRIVATE analysis)

# Loaded into a program with LD_PRELOAD, this makes its disk slow or dead.
add_library(bad_disk MODULE trap/bad_disk.cpp)
target_link_libraries(bad_disk PRIVATE options ${CMAKE_DL_LIBS})
target_compile_definitions(live_tests PRIVATE GROOVELIGHT_BAD_DISK="$<TARGET_FILE:bad_disk>")
add_dependencies(live_tests bad_disk)

# Named in ALSA's configuration, this is a card that can be made to die.
add_library(mortal_pcm MODULE trap/mortal_pcm.cpp)
target_link_libraries(mortal_pcm PRIVATE options PkgConfig::alsa)
target_compile_definitions(tests PRIVATE GROOVELIGHT_MORTAL_PCM="$<TARGET_FILE:mortal_pcm>")
add_dependencies(tests mortal_pcm)

file(GLOB sources CONFIGURE_DEPENDS threads/*.cpp)
add_executable(thread_tests ${sources})
set_target_properties(thread_tests PROPERTIES UNITY_BUILD ON)
target_compile_options(thread_tests PRIVATE -Og)
target_link_libraries(thread_tests PRIVATE support GTest::gmock_main)

# CTest runs each test in a process of its own, so a crash hides no other test. The time limit only ends one that hangs.
set(ordinary NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)
# A live test runs alone. It depends on timing, and its JACK server has the name at which other tests expect none.
set(live ${ordinary} LABELS live RUN_SERIAL ON)
gtest_discover_tests(tests ${ordinary})
gtest_discover_tests(live_tests ${live})
# In tests/threads, a suite that starts a JACK server must have a name that begins with Live.
gtest_discover_tests(thread_tests TEST_PREFIX threads. TEST_FILTER -Live* ${ordinary})
gtest_discover_tests(thread_tests TEST_PREFIX threads. TEST_FILTER Live* ${live})

find_package(benchmark REQUIRED)
library(soxr soxr)
find_library(ZITA_RESAMPLER zita-resampler REQUIRED)  # It has no pkg-config file.
file(GLOB sources CONFIGURE_DEPENDS figures/*.cpp)
add_executable(figures ${sources})
set_target_properties(figures PROPERTIES UNITY_BUILD ON)
target_link_libraries(figures PRIVATE screen_support benchmark::benchmark PkgConfig::soxr ${ZITA_RESAMPLER})
target_compile_definitions(figures PRIVATE GROOVELIGHT_PROGRAM="$<TARGET_FILE:groovelight_trapped>")
add_dependencies(figures groovelight_trapped)
