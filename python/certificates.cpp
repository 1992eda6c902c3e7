#include "certificates.hpp"

#include "calls.hpp"

namespace gnomon::python {

void bind_certificates(nb::module_& module) {
  module.def("verify", [](const Model& model, const std::string& path, nb::handle settings) {
    const ProofCheck check =
        interruptibly(settings, [&](const Limits& limits) { return verify(model, path, limits); });
    return nb::make_tuple(check.holds, check.failure, from_status(check.status),
                          from_optional(check.objective), from_optional(check.bound), check.steps,
                          to_text(check));
  });
}

}  // namespace gnomon::python
