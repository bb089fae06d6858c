# This is what `cmake --install` and the Debian package hold. The program needs none of it but itself.
install(TARGETS groovelight)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs config TYPE DOC)
install(FILES training/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/training)
install(FILES assets/groovelight.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES assets/groovelight.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES assets/groovelight.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME groovelight)
install(FILES assets/groovelight.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Groovelight <groovelight@localhost>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "turntable instrument for scratch DJs")
set(CPACK_PACKAGE_DESCRIPTION "Scratch a record with a mouse, a MIDI jog wheel or timecode vinyl, and see its
waveform as a ring on the screen or projected onto the record.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened at run time, so the linker knows nothing of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-inter, libegl-mesa0, libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-noto-cjk)
include(CPack)
