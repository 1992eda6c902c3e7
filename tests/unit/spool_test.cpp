#include "proof/certificate/spool.hpp"

#include "support/reading.hpp"
#include "support/scratch.hpp"

namespace gnomon::test {
namespace {

TEST(Spool, GivesBlocksBackInAnyOrderAndLeavesNoFile) {
  const Scratch scratch;
  const std::vector<std::string> blocks{
      "first", "", std::string(300'000, 'x') + "end", {'\0', 'a'}};
  proving::Spool spool(scratch / "proof.vipr");
  for (const std::string& block : blocks) spool.push(block);
  ASSERT_EQ(spool.size(), blocks.size());
  std::string found;
  for (const std::size_t k : {2, 0, 3, 1, 0}) {
    spool.read(k, found);
    EXPECT_EQ(found, blocks[k]);
  }
  EXPECT_TRUE(std::filesystem::is_empty(scratch / ""));
}

TEST(Spool, NamesTheFileThatItCannotWrite) {
  const Scratch scratch;
  proving::Spool spool(scratch / "missing" / "proof.vipr");
  EXPECT_TRUE(mentions(error_of([&] { spool.push("block"); }), "proof.vipr: No such file"));
}

}  // namespace
}  // namespace gnomon::test
