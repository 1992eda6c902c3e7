// Loading FLINT and all that it needs takes longer than solving a small model, and many models
// never use it. So the command answers the library's few calls into FLINT itself, and passes each
// on to the real one, which it loads at the first. Other programs link FLINT as usual.
#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace {

template <class Result, class... Arguments>
auto find_in_flint(const char* name) {
  static void* const flint = dlopen(GNOMON_FLINT_SONAME, RTLD_LAZY);
  void* const function = flint == nullptr ? nullptr : dlsym(flint, name);
  if (function == nullptr)
    throw std::runtime_error(std::string("cannot load ") + name + " from " GNOMON_FLINT_SONAME);
  return reinterpret_cast<Result (*)(Arguments...)>(function);  // NOLINT(*-reinterpret-cast)
}

}  // namespace

// Each of these functions takes at most four pointers or words, which all travel in the same
// registers. So one signature forwards them all, and any spare argument is ignored.
#define GNOMON_FORWARD(Result, name)                                                   \
  extern "C" Result name(void* a, void* b, void* c, void* d) {                         \
    static const auto real = find_in_flint<Result, void*, void*, void*, void*>(#name); \
    return real(a, b, c, d);                                                           \
  }

GNOMON_FORWARD(void, _fmpz_clear_mpz)
GNOMON_FORWARD(void, flint_cleanup)
GNOMON_FORWARD(int, fmpz_fits_si)
GNOMON_FORWARD(void, fmpz_get_mpz)
GNOMON_FORWARD(long, fmpz_get_si)
GNOMON_FORWARD(void, fmpz_lll)
GNOMON_FORWARD(void, fmpz_lll_context_init_default)
GNOMON_FORWARD(int, fmpz_lll_d)
GNOMON_FORWARD(void, fmpz_mat_clear)
GNOMON_FORWARD(void, fmpz_mat_hnf_transform)
GNOMON_FORWARD(void, fmpz_mat_init)
GNOMON_FORWARD(void, fmpz_mat_mul)
GNOMON_FORWARD(void, fmpz_mat_neg)
GNOMON_FORWARD(int, fmpz_mat_solve)
GNOMON_FORWARD(void, fmpz_set_mpz)
