// The bridge between Integer and GMP's mpz.
#pragma once

#include <gmp.h>

#include "base/number/arithmetic.hpp"

namespace gnomon {

/// The Integer with this magnitude, least limb first. Leading limbs may be zero.
Integer from_limbs(const mp_limb_t* limbs, mp_size_t size, bool negative);

/// Shows an Integer as a read-only mpz without allocating. The Integer must outlive the view.
class MpzView {
 public:
  explicit MpzView(const Integer& value);
  MpzView(const MpzView&) = delete;
  MpzView& operator=(const MpzView&) = delete;
  ~MpzView() = default;

  operator mpz_srcptr() const { return number_; }

 private:
  mp_limb_t limb_ = 0;
  __mpz_struct word_view_{};
  mpz_srcptr number_ = nullptr;
};

/// An mpz for GMP to write to.
class MpzResult {
 public:
  MpzResult() { mpz_init(&number_); }
  MpzResult(const MpzResult&) = delete;
  MpzResult& operator=(const MpzResult&) = delete;
  ~MpzResult() { mpz_clear(&number_); }

  operator mpz_ptr() { return &number_; }

  /// Gives the value and leaves zero. The memory is kept for the next result.
  Integer take();

 private:
  __mpz_struct number_{};
};

}  // namespace gnomon
