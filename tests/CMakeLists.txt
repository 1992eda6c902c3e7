gnomon_find_package(GTest libgtest-dev)

file(GLOB thread_sources CONFIGURE_DEPENDS support/*.cpp threads/*.cpp)
file(GLOB test_sources CONFIGURE_DEPENDS unit/*.cpp formats/*.cpp property/*.cpp)
add_executable(gnomon_tests ${thread_sources} ${test_sources})
add_executable(thread_tests EXCLUDE_FROM_ALL ${thread_sources})
foreach(tests gnomon_tests thread_tests)
  compile_by_folder(${tests})
  target_compile_options(${tests} PRIVATE -O0)
  target_include_directories(${tests} PRIVATE . ../src)
  target_link_libraries(${tests} PRIVATE gnomon::gnomon GTest::gtest_main GMP::GMP gmpxx fmt::fmt)
endforeach()
target_compile_definitions(gnomon_tests PRIVATE GNOMON_FUZZ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/cases")

# Two shards keep two cores busy. One that hangs fails.
foreach(shard 0 1)
  add_test(NAME library_${shard} COMMAND gnomon_tests --gtest_brief=1)
  set_tests_properties(library_${shard} PROPERTIES TIMEOUT 900
    ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${shard}")
endforeach()
