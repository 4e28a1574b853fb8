#include <cstdio>
#include <cstdlib>

#include "fuzz/calls/call_sequence.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const fixed9::test::SequenceOutcome outcome = fixed9::test::playCalls({data, size});
    if (outcome.fault.empty()) return 0;
    std::fprintf(stderr, "%s\n", outcome.fault.c_str());
    std::abort();
}
