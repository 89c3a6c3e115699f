// Where the libbinder of an older release differs from Android 10's. xtask edits Parcel.cpp to ask here.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace bed {

// Set when the library is loaded.
inline int api;

// Strict mode's "gather violations" bit, in an interface token.
inline int32_t gatherBit() {
    return api <= 22 ? 0x100 : api <= 28 ? 0x400000 : INT32_MIN;
}

inline bool tokenHasWorkSource() {
    return api >= 29;
}

// How much of an object a range must cover for appendFrom to take it as one.
inline size_t bytesThatCountAsObject(size_t objectSize) {
    return api <= 22 ? 1 : objectSize;
}

inline bool readsHideObjects() {
    return api > 22;
}

// An unpatched device corrupts its heap here, and may run on for a while. A test must not.
inline void lastObjectIsDropped() {
    fputs("A parcel that held objects was emptied. Up to API 29, that is a use after free.\n", stderr);
    abort();
}

}  // namespace bed
