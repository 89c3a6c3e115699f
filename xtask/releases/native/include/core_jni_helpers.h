// The helpers that android_os_Parcel.cpp takes from the rest of Android's runtime.
#pragma once

#include <nativehelper/JNIHelp.h>

namespace android {

inline jclass FindClassOrDie(JNIEnv* env, const char* name) {
    return env->FindClass(name);
}

inline jclass MakeGlobalRefOrDie(JNIEnv* env, jclass type) {
    return static_cast<jclass>(env->NewGlobalRef(type));
}

inline jfieldID GetFieldIDOrDie(JNIEnv* env, jclass type, const char* name, const char* signature) {
    return env->GetFieldID(type, name, signature);
}

inline jmethodID GetMethodIDOrDie(JNIEnv* env, jclass type, const char* name, const char* signature) {
    return env->GetMethodID(type, name, signature);
}

inline jmethodID GetStaticMethodIDOrDie(JNIEnv* env, jclass type, const char* name, const char* signature) {
    return env->GetStaticMethodID(type, name, signature);
}

// Binds those of the methods that this release declares.
int RegisterMethodsOrDie(JNIEnv* env, const char* className, const JNINativeMethod* methods, int count);

}  // namespace android
