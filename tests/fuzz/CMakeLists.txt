# Needs clang. See `make fuzz`.
file(GLOB reader_sources ../../src/base/control/*.cpp ../../src/base/number/*.cpp ../../src/base/text/*.cpp
                         ../../src/model/*.cpp ../../src/proof/verify/*.cpp ../../src/io/formats/*.cpp)
add_library(readers STATIC ${reader_sources})
compile_by_folder(readers)
target_compile_options(readers PUBLIC -fsanitize=fuzzer-no-link)
target_include_directories(readers PUBLIC ../../include ../../src)
target_link_libraries(readers PUBLIC GMP::GMP ZLIB::ZLIB fmt::fmt TBB::tbb)

function(add_fuzzer name source prefix)
  add_executable(fuzz_${name} ${source})
  target_compile_definitions(fuzz_${name} PRIVATE GNOMON_FUZZ_PREFIX="${prefix}")
  target_link_libraries(fuzz_${name} PRIVATE readers -fsanitize=fuzzer)
endfunction()

add_fuzzer(lp fuzz_model.cpp "")
add_fuzzer(mps fuzz_model.cpp "NAME\\n")
add_fuzzer(solution fuzz_solution.cpp "")
add_fuzzer(certificate fuzz_certificate.cpp "")
add_fuzzer(points fuzz_points.cpp "")
