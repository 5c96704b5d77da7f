// Takes text apart from its front.
#ifndef ROUNDEL_SQL_SCANNER_HPP
#define ROUNDEL_SQL_SCANNER_HPP

#include <string_view>

namespace sql {

class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    std::string_view rest() const { return rest_; }
    bool done() const { return rest_.empty(); }

    /// Whether `word` was next.
    bool take(std::string_view word) {
        const bool next = rest_.substr(0, word.size()) == word;
        if (next) rest_.remove_prefix(word.size());
        return next;
    }
    Scanner &skip(std::string_view any_of) {
        cut(rest_.find_first_not_of(any_of));
        return *this;
    }
    std::string_view until(std::string_view word) { return cut(rest_.find(word)); }
    std::string_view digits() {
        size_t size = 0;
        while (size < rest_.size() && '0' <= rest_[size] && rest_[size] <= '9') size++;
        return cut(size);
    }

private:
    std::string_view cut(size_t size) {
        const std::string_view front = rest_.substr(0, size);
        rest_.remove_prefix(front.size());
        return front;
    }

    std::string_view rest_;
};

}  // namespace sql

#endif
