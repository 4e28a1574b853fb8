// The device's methods for shaders and patches, which fixed9 does not have. The caps say so; these answer a
// program that asks all the same.
#pragma once

#include "api/context.h"

namespace fixed9::api {

class WithoutShaders : public IDirect3DDevice9 {
public:
    // clang-format off
    HRESULT WINAPI CreateVertexShader(const DWORD*, IDirect3DVertexShader9** shader) final { return createShader(shader); }
    HRESULT WINAPI CreatePixelShader(const DWORD*, IDirect3DPixelShader9** shader) final { return createShader(shader); }
    HRESULT WINAPI SetVertexShader(IDirect3DVertexShader9* shader) final { return refuseIf(shader != nullptr); }
    HRESULT WINAPI SetPixelShader(IDirect3DPixelShader9* shader) final { return refuseIf(shader != nullptr); }
    HRESULT WINAPI GetVertexShader(IDirect3DVertexShader9** shader) final { return getShader(shader); }
    HRESULT WINAPI GetPixelShader(IDirect3DPixelShader9** shader) final { return getShader(shader); }

    HRESULT WINAPI SetVertexShaderConstantF(UINT, const float*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI SetVertexShaderConstantI(UINT, const int*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI SetVertexShaderConstantB(UINT, const BOOL*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetVertexShaderConstantF(UINT, float*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetVertexShaderConstantI(UINT, int*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetVertexShaderConstantB(UINT, BOOL*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI SetPixelShaderConstantF(UINT, const float*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI SetPixelShaderConstantI(UINT, const int*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI SetPixelShaderConstantB(UINT, const BOOL*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetPixelShaderConstantF(UINT, float*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetPixelShaderConstantI(UINT, int*, UINT count) final { return refuseIf(count != 0); }
    HRESULT WINAPI GetPixelShaderConstantB(UINT, BOOL*, UINT count) final { return refuseIf(count != 0); }

    HRESULT WINAPI DrawRectPatch(UINT, const float*, const D3DRECTPATCH_INFO*) final { return refuseIf(true, kNoPatches); }
    HRESULT WINAPI DrawTriPatch(UINT, const float*, const D3DTRIPATCH_INFO*) final { return refuseIf(true, kNoPatches); }
    HRESULT WINAPI DeletePatch(UINT) final { return refuseIf(true, kNoPatches); }
    HRESULT WINAPI SetNPatchMode(float segments) final { return refuseIf(segments > 1, kNoPatches); }
    float WINAPI GetNPatchMode() final { return 0; }
    // clang-format on

protected:
    WithoutShaders(const Log& log, const Options& options, bool multithreaded)
        : context_(*this, log, options, multithreaded) {}

    Context context_;

private:
    static constexpr const char* kNoShaders =
        "fixed9 has no programmable shaders, only the fixed-function pipeline";
    static constexpr const char* kNoPatches = "fixed9 does not tessellate patches";

    HRESULT refuseIf(bool asked, const char* reason = kNoShaders, const char* method = __builtin_FUNCTION()) {
        return asked ? context_.call([&] { refuse(reason); }, method) : D3D_OK;
    }

    template <class Shader>
    HRESULT createShader(Shader** shader, const char* method = __builtin_FUNCTION()) {
        if (shader != nullptr) *shader = nullptr;
        return refuseIf(true, kNoShaders, method);
    }

    template <class Shader>
    HRESULT getShader(Shader** shader, const char* method = __builtin_FUNCTION()) {
        return context_.call([&] { cleared(shader); }, method);
    }
};

}  // namespace fixed9::api
