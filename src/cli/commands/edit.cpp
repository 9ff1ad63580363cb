#include "cli/commands/commands.hpp"
#include "desktop/editor/editor.hpp"

namespace ts::cli {

int run_edit(const SceneArguments& arguments) {
    runtime::App app;
    desktop::run_editor(app, arguments.file, arguments.overrides);
    return 0;
}

} // namespace ts::cli
