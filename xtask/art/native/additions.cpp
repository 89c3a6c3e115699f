// The natives that Android 16's framework and the bed need, beyond Android 10's class library.

#include <jni.h>
#include <nativehelper/JNIHelp.h>
#include <nativehelper/ScopedUtfChars.h>
#include <sys/mman.h>

#include <cerrno>
#include <string_view>

namespace {

const JNINativeInterface* artsFunctions;

jfieldID findRenamedField(JNIEnv* env, jclass owner, const char* name, const char* type) {
  bool isRenamed = std::string_view(name) == "fd";
  return artsFunctions->GetFieldID(env, owner, isRenamed ? "descriptor" : name, type);
}

}  // namespace

extern "C" {

void Java_dev_ferrobinder_testing_internal_NativeRuntime_runWithFieldNamesOfOpenJdk(
    JNIEnv* env, jclass, jobject runnable) {
  jmethodID run = env->GetMethodID(env->GetObjectClass(runnable), "run", "()V");
  artsFunctions = env->functions;
  JNINativeInterface renaming = *artsFunctions;
  renaming.GetFieldID = findRenamedField;
  env->functions = &renaming;
  env->CallVoidMethod(runnable, run);
  env->functions = artsFunctions;
}

// Returns the descriptor, or the negated errno.
jint Java_android_system_Os_createMemory(JNIEnv* env, jclass, jstring name, jint flags) {
  int descriptor = memfd_create(ScopedUtfChars(env, name).c_str(), flags);
  return descriptor < 0 ? -errno : descriptor;
}

// Not applied: a desktop's user may lower a priority, but never raise it again.
void Java_android_os_Process_setThreadPriority__I(JNIEnv*, jclass, jint) {}
}
