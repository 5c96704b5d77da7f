#include <cstdlib>
#include <roundel.hpp>

/// What a call throws, as it must.
template <class Exception = roundel::Error, class Call>
static Exception thrown(Call call) {
    try {
        call();
    } catch (const Exception &error) {
        return error;
    }
    std::abort();
}
