// The Windows types and macros that Direct3D 9 code relies on. On Windows they are the system's own.
// Elsewhere they keep their Windows sizes (DWORD, LONG and HRESULT are 32 bits), and a window is SDL's.
#pragma once

#ifndef __cplusplus
#error "fixed9's headers are C++ (C++17 or later)"
#endif

// Marks a member without a name, which every compiler takes and ISO C++ does not.
#ifdef __GNUC__
#define FIXED9_NAMELESS __extension__
#else
#define FIXED9_NAMELESS
#endif

#ifdef _WIN32

#include <windows.h>
// Brings IUnknown even under WIN32_LEAN_AND_MEAN.
#include <objbase.h>

#else

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define WINAPI
#define CALLBACK
#define STDMETHODCALLTYPE
#ifndef CONST
#define CONST const
#endif
#ifndef VOID
#define VOID void
#endif
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif

typedef int BOOL, INT;
typedef unsigned int UINT;
typedef char CHAR;
typedef wchar_t WCHAR;
typedef uint8_t BYTE, UCHAR, UINT8;
typedef int16_t SHORT, INT16;
typedef uint16_t WORD, USHORT, UINT16;
typedef int32_t LONG, HRESULT, INT32;
typedef uint32_t DWORD, ULONG, UINT32;
typedef int64_t LONGLONG, INT64;
typedef uint64_t ULONGLONG, UINT64;
typedef intptr_t INT_PTR, LONG_PTR;
typedef uintptr_t UINT_PTR, ULONG_PTR, DWORD_PTR;
typedef size_t SIZE_T;
typedef float FLOAT;

typedef void *PVOID, *LPVOID, *HANDLE;
typedef const void* LPCVOID;
typedef BYTE *PBYTE, *LPBYTE;
typedef WORD* LPWORD;
typedef DWORD *PDWORD, *LPDWORD;
typedef CHAR* LPSTR;
typedef const CHAR* LPCSTR;
typedef WCHAR* LPWSTR;
typedef const WCHAR* LPCWSTR;

struct SDL_Window;
typedef SDL_Window* HWND;
typedef struct HDC__* HDC;
typedef struct HMONITOR__* HMONITOR;

typedef struct tagRECT {
    LONG left, top, right, bottom;
} RECT, *PRECT, *LPRECT;
typedef const RECT* LPCRECT;

typedef struct tagPOINT {
    LONG x, y;
} POINT, *PPOINT, *LPPOINT;

typedef struct tagPALETTEENTRY {
    BYTE peRed, peGreen, peBlue, peFlags;
} PALETTEENTRY, *LPPALETTEENTRY;

typedef struct _RGNDATAHEADER {
    DWORD dwSize, iType, nCount, nRgnSize;
    RECT rcBound;
} RGNDATAHEADER;

typedef struct _RGNDATA {
    RGNDATAHEADER rdh;
    char Buffer[1];
} RGNDATA, *LPRGNDATA;

typedef union _LARGE_INTEGER {
    FIXED9_NAMELESS struct {
        DWORD LowPart;
        LONG HighPart;
    };
    LONGLONG QuadPart;
} LARGE_INTEGER;

typedef struct _LUID {
    DWORD LowPart;
    LONG HighPart;
} LUID;

typedef struct _GUID {
    DWORD Data1;
    WORD Data2, Data3;
    BYTE Data4[8];
} GUID, IID;
typedef const GUID &REFGUID, &REFIID;

inline bool operator==(REFGUID a, REFGUID b) { return memcmp(&a, &b, sizeof(GUID)) == 0; }
inline bool operator!=(REFGUID a, REFGUID b) { return !(a == b); }
inline BOOL IsEqualGUID(REFGUID a, REFGUID b) { return a == b; }
inline BOOL IsEqualIID(REFIID a, REFIID b) { return a == b; }

#define ZeroMemory(to, size) memset(static_cast<void*>(to), 0, (size))
#define FillMemory(to, size, byte) memset(static_cast<void*>(to), (byte), (size))
#define CopyMemory(to, from, size) memcpy(static_cast<void*>(to), (from), (size))
#define MoveMemory(to, from, size) memmove(static_cast<void*>(to), (from), (size))
#define LOWORD(value) static_cast<WORD>(value)
#define HIWORD(value) static_cast<WORD>(static_cast<DWORD>(value) >> 16)

#define SUCCEEDED(result) (static_cast<HRESULT>(result) >= 0)
#define FAILED(result) (static_cast<HRESULT>(result) < 0)
#define MAKE_HRESULT(severity, facility, code)                                                     \
    static_cast<HRESULT>(static_cast<DWORD>(severity) << 31 | static_cast<DWORD>(facility) << 16 | \
                         static_cast<DWORD>(code))

#define S_OK static_cast<HRESULT>(0)
#define S_FALSE static_cast<HRESULT>(1)
#define E_NOINTERFACE static_cast<HRESULT>(0x80004002)
#define E_POINTER static_cast<HRESULT>(0x80004003)
#define E_FAIL static_cast<HRESULT>(0x80004005)
#define E_OUTOFMEMORY static_cast<HRESULT>(0x8007000E)
#define E_INVALIDARG static_cast<HRESULT>(0x80070057)

inline constexpr IID IID_IUnknown = {0, 0, 0, {0xc0, 0, 0, 0, 0, 0, 0, 0x46}};

struct IUnknown {
    virtual HRESULT QueryInterface(REFIID riid, void** ppvObject) = 0;
    virtual ULONG AddRef() = 0;
    virtual ULONG Release() = 0;
};
typedef IUnknown* LPUNKNOWN;

#endif

#ifndef MAKEFOURCC
#define MAKEFOURCC(a, b, c, d)                                                                  \
    (static_cast<DWORD>(static_cast<BYTE>(a)) | static_cast<DWORD>(static_cast<BYTE>(b)) << 8 | \
     static_cast<DWORD>(static_cast<BYTE>(c)) << 16 | static_cast<DWORD>(static_cast<BYTE>(d)) << 24)
#endif
