// New GCC headers refer to two symbols that older systems lack. With private copies, the extension
// loads there too.
#include <new>

// From glibc 2.32. Zero means that there may be threads, which is always safe.
extern "C" {
char __libc_single_threaded = 0;
}

// From GCC 11's libstdc++.
namespace std {
void __throw_bad_array_new_length() { throw bad_array_new_length(); }
}
