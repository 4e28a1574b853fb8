// fixed9 beside llvmpipe.
#include "reports.h"

int main(int argc, char** argv) {
    return fixed9::bench::runBenchmark(argc, argv, fixed9::bench::createOsMesaBackend);
}
