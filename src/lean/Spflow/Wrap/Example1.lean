import Spflow.Wrap.Theorem2
/-! The hypotheses can be met: the paper's Example 1, on the digraph of its Figure 3 as reconstructed from the text. -/

namespace Spflow.Example1

/-- The nodes s, v and t are 0, 1 and 2. All eight commodities go from s to t. -/
def network : Network 6 8 where
  tail e := #v[0, 1, 1, 1, 0, 0][e]
  head e := #v[1, 2, 2, 2, 2, 2][e]
  source _ := 0
  sink _ := 2

def demand (i : Fin 8) : Rat := #v[1, 2, 1, 1, 1, 2, 1, 1][i]

/-- The paper's matrix, with a row for each arc. -/
def flow (i : Fin 8) (e : Fin 6) : Rat :=
  #v[#v[1,   2, 1,   1, 1, 1/2,   0, 0],
     #v[1, 5/4, 0,   0, 0,   0,   0, 0],
     #v[0, 3/4, 1, 1/2, 0,   0,   0, 0],
     #v[0,   0, 0, 1/2, 1, 1/2,   0, 0],
     #v[0,   0, 0,   0, 0, 3/2, 1/2, 0],
     #v[0,   0, 0,   0, 0,   0, 1/2, 1]][e][i]

theorem totals : (List.finRange 6).map (total flow) = [13/2, 9/4, 9/4, 2, 2, 3/2] := by decide +kernel

/-- Only the ends of arcs need to be tried as shared nodes. -/
theorem shared {A B : List (Fin 6)} {P : Nat → Prop}
    (h : ∀ a ∈ A, ∀ b ∈ B, ∀ n ∈ [network.tail a, network.head a], n ∈ [network.tail b, network.head b] → P n) :
    ∀ n, network.Touches A n → network.Touches B n → P n :=
  fun n ⟨a, inA, _⟩ ⟨b, inB, _⟩ => h a inA b inB n (by grind) (by grind)

/-- The sp-tree of Figure 3. -/
theorem seriesParallel : network.IsSeriesParallel := by
  have arc (e : Fin 6) := Network.Composes.arc (N := network) e (by revert e; decide)
  have ω6 : network.Composes 1 2 [2, 3] := .parallel (arc 2) (arc 3) (shared (by decide))
  have ω4 : network.Composes 1 2 [1, 2, 3] := .parallel (arc 1) ω6 (shared (by decide))
  have ω1 : network.Composes 0 2 [0, 1, 2, 3] := .series (arc 0) ω4 (shared (by decide))
  have ω2 : network.Composes 0 2 [4, 5] := .parallel (arc 4) (arc 5) (shared (by decide))
  exact ⟨0, 2, _, .parallel ω1 ω2 (shared (by decide)), by decide⟩

theorem largest : IsLargest demand 2 := by unfold IsLargest; decide +kernel

theorem multiflow : IsMultiflow network demand flow := by
  refine fun i => ⟨by revert i; decide +kernel, fun v => ?_⟩
  by_cases node : v < 3
  · revert i v; decide +kernel
  · have arcs : ∀ e, network.tail e < 3 ∧ network.head e < 3 := by decide
    have untouched e : network.tail e ≠ v ∧ network.head e ≠ v := by have := arcs e; omega
    have : network.source i ≠ v ∧ network.sink i ≠ v := by simp only [network]; omega
    simp only [untouched, this, if_false]

end Example1
open Example1

/-- At most 6 − 3 + 2 routings, each strictly within 2 of the totals, average to them. -/
theorem example1 : ∃ terms,
    IsCombination network.IsRouting demand (total flow) (fun gap => -2 < gap ∧ gap < 2) terms ∧ terms.length ≤ 5 := by
  obtain ⟨terms, combination, count⟩ := term_bound Rat 6 8 network demand flow 2 seriesParallel largest multiflow
  have : network.nodeCount = 3 := by decide
  exact ⟨terms, combination, by omega⟩

/-- One routing is within 4/5 of the largest demand. -/
theorem example1_deviation : ∃ r, network.IsRouting r ∧
    ∀ e, -(8/5) ≤ load demand r e - total flow e ∧ load demand r e - total flow e ≤ 8/5 := by
  have bound : (1 - 1 / ((6 : Nat) - network.nodeCount + 2) : Rat) * 2 = 8/5 := by decide +kernel
  exact bound ▸ deviation_bound Rat 6 8 network demand flow 2 seriesParallel largest multiflow

end Spflow
