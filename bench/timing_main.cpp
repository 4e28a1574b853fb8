// Direct3D 9 alone. On Windows it times whichever d3d9.dll is loaded.
#include "reports.h"

int main(int argc, char** argv) { return fixed9::bench::runBenchmark(argc, argv, nullptr); }
