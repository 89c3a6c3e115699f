# Builds what Debian leaves out of ART: the launcher, and the natives of the class library.
# It runs in the bed's folder, beside `art` and `libcore` (source) and `debian` (unpacked packages).

OWN := $(dir $(lastword $(MAKEFILE_LIST)))
INCLUDES := $(OWN)include $(addprefix debian/usr/include,/ /android /android/nativehelper)
CC := clang -O0 -fPIC -w -DNDEBUG -D_GNU_SOURCE $(addprefix -I,$(INCLUDES)) \
	-Wno-implicit-function-declaration -Wno-invalid-partial-specialization
LINK = clang++ -o $@ $^ -Llib -Wl,-rpath-link,lib,-z,defs -lnativehelper
LIBCORE_NEEDS := -shared -Wl,-Bsymbolic -lbase -llog -lcrypto -licuuc -lz

# ART's headers must be read with the macros that libart was built with.
ART_FLAGS := $(shell grep -oE '^  -[DI][^ $$]+ ' art/debian/libart.mk | sed 's|-I|-Iart/|')

objects = $(patsubst %,objects/%.o,$(1))
LUNI := libcore/luni/src/main/native
OJLUNI := libcore/ojluni/src/main/native

all: bin/dalvikvm lib/libopenjdk.so

bin/dalvikvm: $(call objects,art/dalvikvm/dalvikvm.cc)
	mkdir -p bin
	$(LINK)

lib/libopenjdkjvm.so: $(call objects,art/openjdkjvm/OpenjdkJvm.cc)
	$(LINK) -shared -lart -lbase

lib/libjavacore.so: $(call objects,$(wildcard $(LUNI)/*.cpp libcore/dalvik/src/main/native/*.cpp)) \
		objects/additions.o
	$(LINK) $(LIBCORE_NEEDS) -lexpat -licui18n -lziparchive

lib/libopenjdk.so: $(call objects,$(filter-out %/Register.cpp,$(wildcard $(OJLUNI)/*.c $(OJLUNI)/*.cpp))) \
		| lib/libjavacore.so lib/libopenjdkjvm.so
	$(LINK) $(LIBCORE_NEEDS) -ljavacore -lopenjdkjvm

objects/art/%: FLAGS := -fno-rtti -include math.h $(ART_FLAGS)
objects/$(LUNI)/%: FLAGS := -DU_USING_ICU_NAMESPACE=0 -include cstring -include unicode/udata.h
objects/$(OJLUNI)/%: FLAGS := -DLINUX -D_LARGEFILE64_SOURCE -I$(LUNI)

objects/%.o: %
	mkdir -p $(@D)
	$(CC) $(if $(filter %.c,$<),,-std=gnu++17) $(FLAGS) -c $< -o $@

objects/additions.o: $(OWN)additions.cpp
	mkdir -p $(@D)
	$(CC) -std=gnu++17 -c $< -o $@
