// What each state is for, in a line, and the topics that the panel groups render states under.
#pragma once

#include <fixed9.h>

#include <string>
#include <vector>

namespace fixed9::viewer {

struct StateTopic {
    const char* title;
    std::vector<const StateInfo*> states;
};

// Every render state is in exactly one.
std::vector<StateTopic> renderStateTopics();

// Its name in C++, and what it does.
std::string helpFor(const StateInfo& state);

}  // namespace fixed9::viewer
