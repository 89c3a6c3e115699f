// The one class that libcore takes from this header, which ICU keeps private.
#pragma once

#include <unicode/strenum.h>
#include <unicode/uenum.h>

namespace U_ICU_NAMESPACE {

// ICU's C enumeration, as its C++ one.
struct UStringEnumeration final : StringEnumeration {
  LocalUEnumerationPointer source;

  explicit UStringEnumeration(UEnumeration* adopted) : source(adopted) {}

  int32_t count(UErrorCode& error) const override { return uenum_count(source.getAlias(), &error); }

  void reset(UErrorCode& error) override { uenum_reset(source.getAlias(), &error); }

  const UnicodeString* snext(UErrorCode& error) override {
    const UChar* terminated = uenum_unext(source.getAlias(), nullptr, &error);
    if (terminated == nullptr) return nullptr;
    unistr = UnicodeString(terminated);
    return &unistr;
  }
};

}  // namespace U_ICU_NAMESPACE
