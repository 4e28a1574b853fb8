// The subcommands of fixed9. Each throws scene::Error if it cannot do its job.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fixed9::app {

enum class ExitCode { Success, Different, Failure };

struct SceneOptions {
    std::string path;
    std::optional<std::string> size;
    std::optional<int> multisample;
    std::vector<std::string> settings;
};

struct RenderOptions {
    SceneOptions scene;
    std::string output;
    bool transparent = false;
    std::optional<int> frames;
    std::optional<std::string> range;
    std::optional<std::string> sweep;
};

struct ExplainOptions {
    SceneOptions scene;
    std::string pixel;
    bool json = false;
};

struct DiffOptions {
    std::string first, second;
    std::optional<std::string> output;
    int tolerance = 0;
    size_t allowedPixels = 0;
    bool json = false;
};

void render(const RenderOptions& options);
void view(const SceneOptions& options);
void explain(const ExplainOptions& options);
ExitCode diff(const DiffOptions& options);

// With no arguments: the sample spheres in the viewer or, with no display, in a PNG.
void showSample();

// Parses the command line and runs what it asks for.
ExitCode runCommandLine(int count, char** arguments);

}  // namespace fixed9::app
