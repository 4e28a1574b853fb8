// State blocks, and the switch that sends setters to the device's state or to the block being recorded.
#pragma once

#include <vector>

#include "api/state.h"

namespace fixed9::api {

class StateRecorder;

class StateBlock final : public Com<IDirect3DStateBlock9, Child, IID_IDirect3DStateBlock9> {
public:
    StateBlock(Context& context, StateRecorder& recorder)
        : Com(context, OnReset::MustBeReleased), recorder_(recorder) {}

    // Takes in all that a block of that type holds, with the device's values.
    void fill(D3DSTATEBLOCKTYPE type);
    // Takes in one item, for the caller to set.
    State& add(const StateItem& item);

    HRESULT WINAPI Capture() override;
    HRESULT WINAPI Apply() override;

private:
    void addRange(StateItem::Kind kind, DWORD first, DWORD count);
    void copyItems(State& target, const State& source) const;

    StateRecorder& recorder_;
    std::vector<StateItem> items_;  // while recording, in rising order
    State state_;
};

class StateRecorder {
public:
    // Getters and draws use it even while a block is being recorded.
    State live;

    // Where a setter of that item writes.
    State& edit(StateItem::Kind kind, DWORD index = 0) {
        return recording_ ? recording_->add({kind, index}) : live;
    }

    void requireNotRecording() const { require(!recording_, "a state block is being recorded"); }
    void begin(Context& context);
    Ref<StateBlock> end();
    void reset();

private:
    Ref<StateBlock> recording_;
};

}  // namespace fixed9::api
