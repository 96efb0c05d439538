#pragma once

#include <ostream>
#include <streambuf>

namespace lc {

/// Passes bytes on to a stream, and counts them.
class CountingBuffer : public std::streambuf {
 public:
  explicit CountingBuffer(std::ostream& target) : target_(target) {}

  std::size_t count() const { return count_; }

 protected:
  std::streamsize xsputn(const char* bytes, std::streamsize size) override {
    count_ += static_cast<std::size_t>(size);
    return target_.write(bytes, size) ? size : 0;
  }

  int_type overflow(int_type byte) override {
    const char single = traits_type::to_char_type(byte);
    return xsputn(&single, 1) == 1 ? byte : traits_type::eof();
  }

 private:
  std::ostream& target_;
  std::size_t count_ = 0;
};

}  // namespace lc
