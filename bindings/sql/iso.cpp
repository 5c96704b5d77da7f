#include "iso.hpp"

#include "scanner.hpp"

namespace sql {
namespace {

/// The number in the first `size` places, with zeros for those that are missing.
int32_t leading(Text digits, size_t size) {
    int32_t n = 0;
    for (size_t i = 0; i < size; i++) n = n * 10 + (i < digits.size() ? digits[i] - '0' : 0);
    return n;
}

}  // namespace

Iso::Iso(Text given) : text_(given) {
    Scanner in(given);
    const auto expect = [&](bool valid) {
        if (!valid)
            refuse("the text is not of the form YYYY-MM-DD[ hh:mm[:ss[.fff]][+hh:mm]]", given);
    };
    const auto pair = [&](Text before) {
        expect(in.take(before));
        const Text digits = in.digits();
        expect(digits.size() == 2);
        return digits;
    };

    if (Scanner(given).digits().size() == 4) {
        year_ = in.digits(), month_ = pair("-"), day_ = pair("-");
        try {
            const double day = roundel::make_date(leading(year_, 4), leading(month_, 2),
                                                  leading(day_, 2), UNIX_DAYS);
            clock_ = static_cast<int64_t>(day) * DAY;
        } catch (const roundel::Error &error) {
            refuse(error.what(), given);
        }
        if (in.skip(" T").done()) return;
    }

    hour_ = pair(""), minute_ = pair(":");
    if (Scanner(in).take(":")) second_ = pair(":");
    if (!second_.empty() && in.take(".")) expect(!(fraction_ = in.digits()).empty());
    const int32_t minute = leading(minute_, 2), second = leading(second_, 2);
    const bool finer = fraction_.find_first_not_of('0', 6) != Text::npos;
    const int64_t time = leading(hour_, 2) * HOUR + minute * MINUTE + second * SECOND +
                         (leading(fraction_, 6) | int32_t{finer});
    if (minute > 59 || second > 59 || time > DAY) refuse("no such time", given);
    clock_ += time;

    in.skip(" ");
    if (in.take("Z") || in.take("z")) {
        offset_ = 0;
    } else if (!in.done()) {
        const bool west = in.take("-");
        const int32_t hours = leading(pair(west ? "" : "+"), 2), minutes = leading(pair(":"), 2);
        if (hours > 23 || minutes > 59) refuse("no such offset", given);
        offset_ = (west ? -1 : 1) * (hours * HOUR + minutes * MINUTE);
    }
    expect(in.skip(" ").done());
}

std::string Iso::with(int64_t clock) const {
    std::string out(text_);
    const auto put = [&](Text field, int64_t n) {
        for (size_t i = field.size(); i-- > 0; n /= 10)
            out[static_cast<size_t>(field.data() - text_.data()) + i] = char('0' + n % 10);
    };

    int64_t rest = clock;
    if (has_date()) {
        rest = (clock % DAY + DAY) % DAY;
        const auto date = roundel::split_date(static_cast<double>((clock - rest) / DAY), UNIX_DAYS);
        put(year_, date.year), put(month_, date.month), put(day_, date.day);
    } else if (clock < 0 || clock > DAY) {
        refuse("the result is on another day, and the text has no date", text_);
    }

    const auto spend = [&](Text field, int64_t unit) {
        if (field.empty()) return;
        put(field, rest / unit);
        rest %= unit;
    };
    spend(hour_, HOUR), spend(minute_, MINUTE), spend(second_, SECOND);
    for (size_t i = 0; i < fraction_.size(); i++) {
        rest *= 10;
        spend(fraction_.substr(i, 1), SECOND);
    }
    if (rest != 0) refuse("the result needs a finer time than the text has room for", text_);
    return out;
}

}  // namespace sql
