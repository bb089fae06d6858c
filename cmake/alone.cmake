# tools/compile-alone compiles every file with one set of flags, so that they can share precompiled headers. The tests
# link every room, so theirs lack only the definitions that the commands keep private.
set(folders "$<TARGET_PROPERTY:tests,INCLUDE_DIRECTORIES>")
set(definitions "$<TARGET_PROPERTY:live_tests,COMPILE_DEFINITIONS>" "$<TARGET_PROPERTY:app_cli,COMPILE_DEFINITIONS>"
                "$<TARGET_PROPERTY:tests,COMPILE_DEFINITIONS>")
set(options "$<FILTER:$<TARGET_PROPERTY:tests,COMPILE_OPTIONS>,INCLUDE,^-D>")
file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/flags.txt
     CONTENT "-std=c++20 '-I$<JOIN:${folders},' '-I>' '-D$<JOIN:${definitions},' '-D>' $<JOIN:${options}, >\n"
     CONDITION "$<COMPILE_LANGUAGE:CXX>")
