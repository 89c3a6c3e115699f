// What Parcel's JNI needs from the rest of Android's runtime, for a single process.

#include <binder/Binder.h>
#include <binder/IPCThreadState.h>

#include <string>

#include "android_util_Binder.h"
#include "core_jni_helpers.h"
#include "imitations.h"

namespace {

JavaVM* jvm;
jclass descriptorClass;
jmethodID newDescriptor;
jfieldID descriptorNumber;

JNIEnv* attachedEnv() {
    JNIEnv* env;
    jvm->AttachCurrentThreadAsDaemon(&env, nullptr);
    return env;
}

// Keeps a Java binder alive while a parcel holds it.
struct JavaBinder : android::BBinder {
    const jobject object;

    JavaBinder(JNIEnv* env, jobject local) : object(env->NewGlobalRef(local)) {}
    ~JavaBinder() override { attachedEnv()->DeleteGlobalRef(object); }
};

bool tryToRegister(JNIEnv* env, jclass type, JNINativeMethod method, const std::string& signature) {
    method.signature = signature.c_str();
    bool isDeclared = env->RegisterNatives(type, &method, 1) == JNI_OK;
    env->ExceptionClear();
    return isDeclared;
}

}  // namespace

namespace android {

int register_android_os_Parcel(JNIEnv* env);

int RegisterMethodsOrDie(JNIEnv* env, const char* className, const JNINativeMethod* methods, int count) {
    jclass type = env->FindClass(className);
    for (int i = 0; i < count; i++) {
        std::string signature = methods[i].signature;
        if (!tryToRegister(env, type, methods[i], signature) && signature.back() == 'J') {
            // Android 5 does not ask how much ashmem a parcel holds.
            signature.back() = 'V';
            tryToRegister(env, type, methods[i], signature);
        }
    }
    return JNI_OK;
}

sp<IBinder> ibinderForJavaObject(JNIEnv* env, jobject object) {
    return object ? new JavaBinder(env, object) : nullptr;
}

jobject javaObjectForIBinder(JNIEnv* env, const sp<IBinder>& binder) {
    BBinder* local = binder ? binder->localBinder() : nullptr;
    return local ? env->NewLocalRef(static_cast<JavaBinder*>(local)->object) : nullptr;
}

void set_dalvik_blockguard_policy(JNIEnv* env, jint policy) {
    static jclass strictMode = MakeGlobalRefOrDie(env, env->FindClass("android/os/StrictMode"));
    static jmethodID onChange = env->GetStaticMethodID(strictMode, "onBinderStrictModePolicyChange", "(I)V");
    env->CallStaticVoidMethod(strictMode, onChange, policy);
}

void signalExceptionForError(JNIEnv* env, jobject, status_t status, bool, int) {
    const char* type = "java/lang/RuntimeException";
    if (status == NO_MEMORY) {
        type = "java/lang/OutOfMemoryError";
    } else if (status == BAD_VALUE || status == BAD_TYPE) {
        type = "java/lang/IllegalArgumentException";
    }
    jniThrowException(env, type, ("libbinder failed with " + std::to_string(status)).c_str());
}

}  // namespace android

extern "C" {

int jniThrowException(C_JNIEnv* functions, const char* type, const char* message) {
    JNIEnv* env = reinterpret_cast<JNIEnv*>(functions);
    return env->ThrowNew(env->FindClass(type), message);
}

int jniThrowNullPointerException(C_JNIEnv* functions, const char* message) {
    return jniThrowException(functions, "java/lang/NullPointerException", message);
}

int jniGetFDFromFileDescriptor(C_JNIEnv* functions, jobject descriptor) {
    JNIEnv* env = reinterpret_cast<JNIEnv*>(functions);
    return descriptor ? env->GetIntField(descriptor, descriptorNumber) : -1;
}

jobject jniCreateFileDescriptor(C_JNIEnv* functions, int number) {
    JNIEnv* env = reinterpret_cast<JNIEnv*>(functions);
    jobject descriptor = env->NewObject(descriptorClass, newDescriptor);
    if (descriptor) {
        env->SetIntField(descriptor, descriptorNumber, number);
    }
    return descriptor;
}

JNIEXPORT void Java_dev_ferrobinder_releases_Android10_start(JNIEnv* env, jclass, jint api) {
    bed::api = api;
    env->GetJavaVM(&jvm);
    descriptorClass = android::MakeGlobalRefOrDie(env, env->FindClass("java/io/FileDescriptor"));
    newDescriptor = env->GetMethodID(descriptorClass, "<init>", "()V");
    descriptorNumber = env->GetFieldID(descriptorClass, "fd", "I");
    android::register_android_os_Parcel(env);
}

JNIEXPORT jint Java_dev_ferrobinder_releases_Android10_getThreadStrictModePolicy(JNIEnv*, jclass) {
    return android::IPCThreadState::self()->getStrictModePolicy();
}

JNIEXPORT void Java_dev_ferrobinder_releases_Android10_setThreadStrictModePolicy(JNIEnv*, jclass, jint policy) {
    android::IPCThreadState::self()->setStrictModePolicy(policy);
}

}  // extern "C"
