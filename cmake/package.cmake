# `cmake --install` and the Debian package. The program finds its data in ../share/terrastride from where it stands.
install(TARGETS terrastride RUNTIME DESTINATION bin)
install(DIRECTORY assets config models DESTINATION share/terrastride)
install(FILES assets/terrastride.desktop DESTINATION share/applications)
install(FILES assets/terrastride.svg DESTINATION share/icons/hicolor/scalable/apps)
install(DIRECTORY docs DESTINATION share/doc/terrastride)
install(FILES README.md DESTINATION share/doc/terrastride)
install(FILES LICENSE DESTINATION share/doc/terrastride RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "VR exergame and research tool for treadmills, swimming and towns")
set(CPACK_PACKAGE_DESCRIPTION "Grows terrain to fit a treadmill workout and keeps the real incline in step
with it. Also raises islands to swim around, builds towns from bitmaps, fits a
walk through them into one room, and runs questionnaires in VR.")
set(CPACK_PACKAGE_CONTACT "The Terrastride authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION games)
# Libraries are found from the binaries. Fonts and a Vulkan driver are needed without being linked.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-open-sans, fonts-dejavu-core, mesa-vulkan-drivers | vulkan-icd")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "bluez")
include(CPack)
