#include "app/studio.h"

namespace fixed9::app {

void explain(const ExplainOptions&) { throw scene::Error("this build cannot explain pixels"); }

}  // namespace fixed9::app
