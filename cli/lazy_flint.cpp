// Loading FLINT and all that it needs takes longer than solving a small model, and many models
// never use it. So the command answers the library's few calls into FLINT itself, and passes each
// on to the real one, which it loads at the first. Other programs link FLINT as usual.
#include <dlfcn.h>

#include <stdexcept>
#include <string>

// FLINT defines macros such as `ulong`, so it comes after every other header. Its declarations make
// the compiler check each signature below.
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace {

template <class Function>
Function* find_in_flint(const char* name) {
  static void* const flint = dlopen(GNOMON_FLINT_SONAME, RTLD_LAZY);
  void* const function = flint == nullptr ? nullptr : dlsym(flint, name);
  if (function == nullptr)
    throw std::runtime_error(std::string("cannot load ") + name + " from " GNOMON_FLINT_SONAME);
  return reinterpret_cast<Function*>(function);  // NOLINT(*-reinterpret-cast)
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)
#define GNOMON_FORWARD(Result, name, parameters, arguments)        \
  extern "C" Result name parameters {                              \
    static const auto real = find_in_flint<decltype(name)>(#name); \
    return real arguments;                                         \
  }

// clang-format off
GNOMON_FORWARD(void, _fmpz_clear_mpz, (fmpz f), (f))
GNOMON_FORWARD(void, flint_cleanup, (), ())
GNOMON_FORWARD(int, fmpz_fits_si, (const fmpz_t f), (f))
GNOMON_FORWARD(void, fmpz_get_mpz, (mpz_t x, const fmpz_t f), (x, f))
GNOMON_FORWARD(slong, fmpz_get_si, (const fmpz_t f), (f))
GNOMON_FORWARD(void, fmpz_lll, (fmpz_mat_t b, fmpz_mat_t u, const fmpz_lll_t fl), (b, u, fl))
GNOMON_FORWARD(void, fmpz_lll_context_init_default, (fmpz_lll_t fl), (fl))
GNOMON_FORWARD(int, fmpz_lll_d, (fmpz_mat_t b, fmpz_mat_t u, const fmpz_lll_t fl), (b, u, fl))
GNOMON_FORWARD(void, fmpz_mat_clear, (fmpz_mat_t a), (a))
GNOMON_FORWARD(void, fmpz_mat_hnf_transform, (fmpz_mat_t h, fmpz_mat_t u, const fmpz_mat_t a),
               (h, u, a))
GNOMON_FORWARD(void, fmpz_mat_init, (fmpz_mat_t a, slong rows, slong columns), (a, rows, columns))
GNOMON_FORWARD(void, fmpz_mat_mul, (fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b),
               (c, a, b))
GNOMON_FORWARD(void, fmpz_mat_neg, (fmpz_mat_t b, const fmpz_mat_t a), (b, a))
GNOMON_FORWARD(int, fmpz_mat_solve,
               (fmpz_mat_t x, fmpz_t denominator, const fmpz_mat_t a, const fmpz_mat_t b),
               (x, denominator, a, b))
GNOMON_FORWARD(void, fmpz_set_mpz, (fmpz_t f, const mpz_t x), (f, x))
// clang-format on
// NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)
