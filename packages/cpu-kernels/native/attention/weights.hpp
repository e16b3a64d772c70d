// The softmax of attention, taken over one block of keys after another.
#pragma once

#include "dispatch.hpp"

namespace rocjs::cpu {

// Scores with a column for each key and a row for each query, so that every lane has a softmax of
// its own and nothing is summed across a vector. The other arrays have an element for each query.
// All may be read and written up to the end of the last query's vector.
struct ScoreBlock {
  f32* scores;
  Index stride;
  Index queries;
  Index keys;
  // The largest score so far, and the sum of e^(score - largest).
  f32* largest;
  f32* total;
  // Receives the share of the weight that stays with the earlier blocks.
  f32* kept;
};

// Replaces the scores by their weights among all the keys so far.
ROCJS_DECLARE_PER_ISA(void weigh_scores(const ScoreBlock& block);)

}  // namespace rocjs::cpu
