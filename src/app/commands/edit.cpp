#include "app/commands/commands.hpp"
#include "editor/editor.hpp"

namespace ts {

int run_edit(const SceneArguments& arguments) {
    run_editor(arguments.file, arguments.overrides);
    return 0;
}

} // namespace ts
