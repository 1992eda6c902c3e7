// The whole public interface.
#pragma once

#include "gnomon/certificate.hpp"
#include "gnomon/check.hpp"
#include "gnomon/diagnose.hpp"
#include "gnomon/duals.hpp"
#include "gnomon/error.hpp"
#include "gnomon/parametric.hpp"
#include "gnomon/prices.hpp"
#include "gnomon/read.hpp"
#include "gnomon/report.hpp"
#include "gnomon/snap.hpp"
#include "gnomon/solve.hpp"
#include "gnomon/statistics.hpp"
#include "gnomon/textbook.hpp"
#include "gnomon/tolerance.hpp"
#include "gnomon/write.hpp"
