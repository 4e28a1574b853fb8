#include <fixed9.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "app/commands.h"
#include "scene/error.h"
#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::app {
namespace {

// CLI11 would put its own description of a range into the help.
CLI::Validator between(int least, int most) { return CLI::Range(least, most).description(""); }

void addSceneOptions(CLI::App& command, SceneOptions& options, bool isRequired) {
    command.add_option("SCENE", options.path, "A scene file, a model file, or the name of a sample")
        ->type_name("")
        ->required(isRequired);
    command.add_option("--size", options.size, "The frame's size, instead of the scene's")->type_name("WxH");
    command.add_option("--multisample", options.multisample, "Samples in a pixel: 1, 2 or 4")->type_name("N");
    command
        .add_option("--set", options.settings, "Set a state or a scene key: LIGHTING=false, light.0.range=3")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

CLI::App& addRender(CLI::App& app, RenderOptions& options) {
    CLI::App& command =
        *app.add_subcommand("render", "Write a scene's frame, a sequence or a contact sheet as PNG");
    command
        .add_option("-o,--output", options.output,
                    "The file to write; #### in it stands for a frame's number")
        ->type_name("OUT.png")
        ->required();
    addSceneOptions(command, options.scene, true);
    command.add_flag("--transparent", options.transparent, "Leave the background transparent");
    CLI::Option* frames =
        command
            .add_option("--frames", options.frames, "Write N numbered frames: a turntable, or the --sweep")
            ->type_name("N")
            ->check(between(1, scene::kMaxFrames));
    command.add_option("--range", options.range, "Write only these frames, counted from 0")
        ->type_name("FIRST-LAST")
        ->needs(frames);
    command
        .add_option("--sweep", options.sweep,
                    "Show values side by side: SHADEMODE, FOGEND=5,9, material.power=1..50")
        ->type_name("KEY[=VALUES]");
    return command;
}

CLI::App& addExplain(CLI::App& app, ExplainOptions& options) {
    CLI::App& command = *app.add_subcommand("explain", "Tell why a pixel has its colour");
    command.add_option("--pixel", options.pixel, "The pixel, counted from 0,0 at the top left")
        ->type_name("X,Y")
        ->required();
    command.add_flag("--json", options.json, "Print JSON instead of text");
    addSceneOptions(command, options.scene, true);
    return command;
}

CLI::App& addDiff(CLI::App& app, DiffOptions& options) {
    CLI::App& command =
        *app.add_subcommand("diff", "Compare two images: exit with 0 if they match, 1 if they differ");
    command.add_option("A", options.first, "A PNG, JPEG, BMP or TGA file")->type_name("")->required();
    command.add_option("B", options.second, "Another")->type_name("")->required();
    command.add_option("-o,--output", options.output, "Write a picture with the differences in red")
        ->type_name("DIFF.png");
    command.add_option("--tolerance", options.tolerance, "Ignore differences of up to N of 255 in a channel")
        ->type_name("N")
        ->check(between(0, 255));
    command.add_option("--allow", options.allowedPixels, "Let up to N pixels differ by more than that")
        ->type_name("N")
        ->check(between(0, INT_MAX));
    command.add_flag("--json", options.json, "Print JSON instead of text");
    return command;
}

// CLI11 reports a missing argument before an unknown one, which is often that argument misspelt.
std::string describeMisuse(const CLI::App& app, const CLI::ParseError& error) {
    const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
    const std::string help =
        &command == &app ? " (see fixed9 --help)" : " (see fixed9 " + command.get_name() + " --help)";
    const std::vector<std::string> unknown = app.remaining(true);
    if (unknown.empty()) return error.what() + help;

    const std::string& word = unknown.front();
    std::vector<std::string> names;
    if (word.starts_with('-')) {
        for (const CLI::Option* option : command.get_options())
            if (option->nonpositional()) names.push_back(option->get_name());
        const std::string name = word.substr(0, word.find('='));
        return "unknown option " + scene::cite(name) + scene::suggestion(name, names);
    }
    if (&command != &app) return "unexpected argument " + scene::cite(word) + help;
    for (const CLI::App* known : app.get_subcommands({})) names.push_back(known->get_name());
    return "unknown command " + scene::cite(word) + scene::suggestion(word, names);
}

}  // namespace

ExitCode runCommandLine(int count, char** arguments) {
    CLI::App app("Direct3D 9's fixed-function pipeline on the CPU.", "fixed9");
    app.footer("With no command: the sample spheres in the viewer or, with no display, in a PNG.");
    app.set_version_flag("--version", std::string("fixed9 ") + kVersion, "Print the version and exit");
    app.require_subcommand(0, 1);
    app.get_formatter()->column_width(36);

    RenderOptions renderOptions;
    SceneOptions viewOptions;
    ExplainOptions explainOptions;
    DiffOptions diffOptions;
    const CLI::App& renderCommand = addRender(app, renderOptions);
    CLI::App& viewCommand = *app.add_subcommand("view", "Open a scene in a window, and edit it live");
    addSceneOptions(viewCommand, viewOptions, false);
    const CLI::App& explainCommand = addExplain(app, explainOptions);
    const CLI::App& diffCommand = addDiff(app, diffOptions);
    for (CLI::App* command : app.get_subcommands({})) command->footer("");

    try {
        app.parse(count, arguments);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return ExitCode::Success;
    } catch (const CLI::ParseError& error) {
        throw scene::Error(describeMisuse(app, error));
    }

    if (diffCommand) return diff(diffOptions);
    if (renderCommand) {
        render(renderOptions);
    } else if (viewCommand) {
        view(viewOptions);
    } else if (explainCommand) {
        explain(explainOptions);
    } else {
        showSample();
    }
    return ExitCode::Success;
}

}  // namespace fixed9::app
