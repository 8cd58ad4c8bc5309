#include "core/check/support/notation.hpp"

namespace spflow::rules {
namespace {

/// "S2 0 P2 1 2 | 3": trees in preorder, with S and P for series and parallel.
Verdict trees(const Instance& instance, const std::string& text) {
  SeriesParallelCertificate certificate;
  for (const std::string& entries : split(text, '|')) {
    FlatTree& tree = certificate.trees.emplace_back();
    for (const std::string& word : split(entries)) {
      if (word[0] == 'S' || word[0] == 'P') {
        tree.push_back({word[0] == 'S' ? TreeEntry::Kind::series : TreeEntry::Kind::parallel,
                        {},
                        std::stoul(word.substr(1))});
      } else {
        tree.push_back({.arc = ArcId(std::stoul(word))});
      }
    }
  }
  return check(instance, certificate);
}

std::string on_digraph(const std::string& digraph, const std::string& text) {
  return outcome(trees(network(digraph), text));
}

TEST(SpTrees, SayWhatWasChecked) {
  const Verdict verdict = trees(network("sa ab ab bt st st au"), "P3 S3 0 P2 1 2 3 4 5 | 6");
  EXPECT_EQ(outcome(verdict), "accepted");
  EXPECT_EQ(verdict.message,
            "the digraph is series-parallel block by block (2 sp-trees), so Theorem 2 applies to every "
            "multiflow on it");
}

TEST(SpTrees, HoldEachArcOnce) {
  EXPECT_EQ(on_digraph("st st", "0"), "tree-cover e1");
  EXPECT_EQ(on_digraph("st st", "1"), "tree-cover e0");
  EXPECT_EQ(on_digraph("st", "P2 0 0"), "tree-repeat e0");
  EXPECT_EQ(on_digraph("st", "0 | 1"), "unknown-arc");
}

TEST(SpTrees, HoldExactlyTheArcsWithFlow) {
  for (const std::string digraph : {"ts:0 st:1", "st:1 ts:0"}) {
    EXPECT_TRUE(trees(network(digraph, "st:1"), digraph[0] == 's' ? "0" : "1")
                    .message.starts_with("the digraph of the arcs with flow is series-parallel"));
  }
  Instance instance = network("st:1 st:0", "st:1");
  EXPECT_EQ(outcome(trees(instance, "P2 0 1")), "set-aside e1");
  instance.totals[ArcId(1)] = hair();
  EXPECT_EQ(outcome(trees(instance, "P2 0 1")), "accepted");
  EXPECT_EQ(outcome(trees(instance, "0")), "tree-cover e1");
  EXPECT_EQ(outcome(trees(network("st:1 st:0"), "0")), "tree-cover e1");
  EXPECT_EQ(outcome(trees(network("st st", "st:1"), "0")), "tree-cover e1");
}

TEST(SpTrees, AreTrees) {
  EXPECT_EQ(on_digraph("st", "S1 0"), "tree-children");
  EXPECT_EQ(on_digraph("st", "P0 0"), "tree-children");
  EXPECT_EQ(on_digraph("st st", "P3 0 1"), "tree-children");
  EXPECT_EQ(on_digraph("st ts", "0 1"), "tree-root");
  EXPECT_EQ(trees(network("st"), "0 | ").message, "tree 2: its entries form 0 trees, not 1");
}

TEST(SpTrees, SeriesPartsMeetEndToEnd) {
  EXPECT_EQ(on_digraph("sa at", "S2 0 1"), "accepted");
  EXPECT_EQ(trees(network("sa bt"), "S2 0 1").message,
            "tree 1: a part ends at node 'a', but the next in series starts at node 'b'");
  EXPECT_EQ(on_digraph("sa at", "S2 1 0"), "tree-series");
  EXPECT_EQ(on_digraph("sa ab ct", "S3 0 1 2"), "tree-series");
}

TEST(SpTrees, ParallelPartsShareBothEnds) {
  EXPECT_EQ(on_digraph("st sa", "P2 0 1"), "tree-parallel");
  EXPECT_EQ(on_digraph("st at", "P2 0 1"), "tree-parallel");
  EXPECT_EQ(on_digraph("st st ts", "P3 0 1 2"), "tree-parallel");
  EXPECT_EQ(trees(network("st ab"), "P2 0 1").message,
            "tree 1: a part from node 'a' to node 'b' is not parallel to one from node 's' to node 't'");
}

TEST(SpTrees, PartsShareNoOtherNode) {
  EXPECT_EQ(on_digraph("ss", "0"), "tree-node");
  EXPECT_EQ(on_digraph("sa as st", "S3 0 1 2"), "tree-node");
  EXPECT_EQ(on_digraph("st ta at", "S3 0 1 2"), "tree-node");
  // A Wheatstone bridge, with two of its arcs doubled, as three paths side by side.
  EXPECT_EQ(on_digraph("sa at sb bt sa ab bt", "P3 S2 0 1 S2 2 3 S3 4 5 6"), "tree-node");
}

TEST(SpTrees, AreGluedLikeAForest) {
  EXPECT_EQ(on_digraph("sa sb sc ud vd cd", "0 | 1 | 2 | 3 | 4 | 5"), "accepted");
  EXPECT_EQ(on_digraph("ts sa at", "0 | S2 1 2"), "tree-forest");
  EXPECT_EQ(on_digraph("st ts", "0 | 1"), "tree-forest");
  EXPECT_EQ(on_digraph("ac ad bc bd", "0 | 3 | 1 | 2"), "tree-forest");
  EXPECT_EQ(on_digraph("sa at sb bt ab", "P2 S2 0 1 S2 2 3 | 4"), "tree-forest");
  EXPECT_EQ(on_digraph("sa at sb bt ab", "4 | P2 S2 0 1 S2 2 3"), "tree-forest");
  EXPECT_EQ(on_digraph("ab bc cd de ef fg ag", "0 | 1 | 2 | 3 | 4 | 5 | 6"), "tree-forest");
  EXPECT_EQ(on_digraph("ba cb dc ed fe gf ga", "0 | 1 | 2 | 3 | 4 | 5 | 6"), "tree-forest");
}

}  // namespace
}  // namespace spflow::rules
