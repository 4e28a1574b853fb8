// D3DX's matrix stack, for walking a hierarchy. A plain change comes after the top matrix, in world
// space; a "Local" one comes before it, in the object's own space.
#pragma once

#include <new>
#include <vector>

#include "matrix.h"

typedef struct ID3DXMatrixStack* LPD3DXMATRIXSTACK;
inline HRESULT D3DXCreateMatrixStack(DWORD flags, LPD3DXMATRIXSTACK* stack);

struct ID3DXMatrixStack final {
    ULONG AddRef() { return ++references_; }
    ULONG Release() {
        const ULONG left = --references_;
        if (left == 0) delete this;
        return left;
    }

    D3DXMATRIX* GetTop() { return &top_; }
    HRESULT Push() {
        below_.push_back(top_);
        return D3D_OK;
    }
    // Keeps the last matrix.
    HRESULT Pop() {
        if (below_.empty()) return D3D_OK;
        top_ = below_.back();
        below_.pop_back();
        return D3D_OK;
    }

    HRESULT LoadMatrix(const D3DXMATRIX* matrix) {
        top_ = *matrix;
        return D3D_OK;
    }
    HRESULT LoadIdentity() { return LoadMatrix(&fixed9::d3dx_detail::identity()); }
    HRESULT MultMatrix(const D3DXMATRIX* matrix) { return LoadMatrix(&(top_ * *matrix)); }
    HRESULT MultMatrixLocal(const D3DXMATRIX* matrix) { return LoadMatrix(&(*matrix * top_)); }

    HRESULT RotateAxis(const D3DXVECTOR3* axis, float angle) {
        return MultMatrix(D3DXMatrixRotationAxis(&D3DXMATRIX(), axis, angle));
    }
    HRESULT RotateAxisLocal(const D3DXVECTOR3* axis, float angle) {
        return MultMatrixLocal(D3DXMatrixRotationAxis(&D3DXMATRIX(), axis, angle));
    }
    HRESULT RotateYawPitchRoll(float yaw, float pitch, float roll) {
        return MultMatrix(D3DXMatrixRotationYawPitchRoll(&D3DXMATRIX(), yaw, pitch, roll));
    }
    HRESULT RotateYawPitchRollLocal(float yaw, float pitch, float roll) {
        return MultMatrixLocal(D3DXMatrixRotationYawPitchRoll(&D3DXMATRIX(), yaw, pitch, roll));
    }
    HRESULT Scale(float x, float y, float z) { return MultMatrix(&fixed9::d3dx_detail::scaling({x, y, z})); }
    HRESULT ScaleLocal(float x, float y, float z) {
        return MultMatrixLocal(&fixed9::d3dx_detail::scaling({x, y, z}));
    }
    HRESULT Translate(float x, float y, float z) {
        return MultMatrix(&fixed9::d3dx_detail::translation({x, y, z}));
    }
    HRESULT TranslateLocal(float x, float y, float z) {
        return MultMatrixLocal(&fixed9::d3dx_detail::translation({x, y, z}));
    }

private:
    friend HRESULT D3DXCreateMatrixStack(DWORD, LPD3DXMATRIXSTACK*);
    ID3DXMatrixStack() = default;
    ~ID3DXMatrixStack() = default;

    ULONG references_ = 1;
    D3DXMATRIX top_ = fixed9::d3dx_detail::identity();
    std::vector<D3DXMATRIX> below_;
};

inline HRESULT D3DXCreateMatrixStack(DWORD /*flags*/, LPD3DXMATRIXSTACK* stack) {
    *stack = new (std::nothrow) ID3DXMatrixStack;
    return *stack ? D3D_OK : E_OUTOFMEMORY;
}
