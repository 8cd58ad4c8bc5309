import Spflow.Wrap.Up
/-! There are at most m − n + 1 parallel compositions, one for each independent cycle. -/

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat} {N : Network m k} {d : Fin k → K} {x : Fin m → K}
  {u v cuts : Nat} {A : List (Fin m)} {p : K} {supply : Fin k → Nat → K}

/-- Each composition joins two parts, and adds either an inner node or a cut. -/
theorem Passes.inner_nodes (h : Passes N d x u v A p supply cuts) :
    ∃ inner : List Nat, cuts + inner.length + 1 = A.length ∧ ∀ n, N.Touches A n → n ∈ u :: v :: inner := by
  induction h with
  | arc e => exact ⟨[], rfl, by grind [Network.Touches]⟩
  | @series _ w _ _ _ _ _ _ _ _ _ _ ihA ihB =>
    obtain ⟨a, _⟩ := ihA
    obtain ⟨b, _⟩ := ihB
    exact ⟨w :: (a ++ b), by grind, by grind [touches_append]⟩
  | parallel _ _ _ _ ihA ihB =>
    obtain ⟨a, _⟩ := ihA
    obtain ⟨b, _⟩ := ihB
    exact ⟨a ++ b, by grind, by grind [touches_append]⟩
  | own _ _ ih => exact ih

theorem nodup_eraseDups : ∀ nodes : List Nat, nodes.eraseDups.Nodup
  | [] => by simp
  | n :: rest => by
    rw [List.eraseDups_cons, List.nodup_cons]
    exact ⟨by simp, nodup_eraseDups _⟩
termination_by nodes => nodes.length
decreasing_by exact Nat.lt_succ_of_le (List.length_filter_le ..)

theorem number_of_cuts (h : Passes N d x u v A p supply cuts) (all : A.Perm (.finRange m)) :
    cuts + N.nodeCount ≤ m + 1 := by
  obtain ⟨inner, count, covers⟩ := h.inner_nodes
  have : N.nodeCount ≤ (u :: v :: inner).length := (nodup_eraseDups _).length_le_of_subset fun n mem => by
    obtain ⟨e, he, ends⟩ := List.mem_flatMap.1 (List.mem_eraseDups.1 mem)
    exact covers n ⟨e, all.mem_iff.2 he, by grind⟩
  have := all.length_eq
  grind

end Spflow.Wrap
