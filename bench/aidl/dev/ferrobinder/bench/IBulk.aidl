package dev.ferrobinder.bench;

import dev.ferrobinder.Blob;

/** Reads every byte of a large payload. */
interface IBulk {
    byte xorOfBytes(in byte[] bytes);
    byte xorOfBlob(in Blob blob);
}
