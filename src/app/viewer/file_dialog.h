// Asks for the path of a file to open or to save.
#pragma once

#include <string>

#include "app/viewer/workbench.h"

namespace fixed9::viewer {

class FileDialog {
public:
    // Opens if the workbench has asked for it. `escape` closes it.
    void draw(Workbench& bench, bool escape);

private:
    void begin(Workbench& bench, FileAction action);
    // True when the dialog has done its job.
    bool drawContent(Workbench& bench);
    bool carryOut(Workbench& bench, scene::Overwrite overwrite);

    FileAction action_ = FileAction::Open;
    std::string path_;
    std::string error_;
    bool asksToReplace_ = false;
    bool takesFocus_ = false;
};

}  // namespace fixed9::viewer
