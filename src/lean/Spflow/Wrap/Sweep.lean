import Spflow.Wrap.Sums
/-! The sweep. Each gap between neighbouring points is a pair of its length and its left end. No measure is needed:
at each point, the lengths of the gaps before it add up to that point. -/

namespace Spflow.Wrap
open Classical
variable {K : Type} [OrderedField K] {gaps : List (K × K)} {points : List K}

/-- The total length of the gaps that start before `b`. -/
noncomputable def lengthBefore (gaps : List (K × K)) (b : K) : K := sum gaps fun g => if g.2 < b then g.1 else 0

theorem lengthBefore_low {b : K} (h : ∀ g ∈ gaps, b ≤ g.2) : lengthBefore gaps b = 0 := sum_eq_zero (by grind)

theorem lengthBefore_high {b : K} (h : ∀ g ∈ gaps, g.2 < b) : lengthBefore gaps b = sum gaps (·.1) :=
  sum_congr (by grind)

/-- The `gaps` stand for the uniform measure on [a, c), as far as the `points` can tell. -/
structure Sweeps (gaps : List (K × K)) (points : List K) (a c : K) : Prop where
  within : ∀ g ∈ gaps, 0 < g.1 ∧ a ≤ g.2 ∧ g.2 < c
  total : sum gaps (·.1) = c - a
  before : ∀ b ∈ points, a < b → b < c → lengthBefore gaps b = b - a

theorem Sweeps.append {left right : List (K × K)} {a b c : K} (hl : Sweeps left points a b)
    (hr : Sweeps right points b c) (ab : a < b) (bc : b < c) : Sweeps (left ++ right) (b :: points) a c := by
  obtain ⟨withinL, totalL, beforeL⟩ := hl
  obtain ⟨withinR, totalR, beforeR⟩ := hr
  refine ⟨by grind, by rw [sum_append]; grind, fun t mem low high => ?_⟩
  rw [show lengthBefore (left ++ right) t = lengthBefore left t + lengthBefore right t from sum_append]
  obtain h | h | h : t < b ∨ t = b ∨ b < t := by grind
  · rw [beforeL t (by grind) low h, lengthBefore_low (by grind)]; grind
  · rw [lengthBefore_high (by grind), lengthBefore_low (by grind)]; grind
  · rw [lengthBefore_high (by grind), beforeR t (by grind) h high]; grind

/-- How many of the `points` lie strictly between `a` and `c`. -/
noncomputable def between (points : List K) (a c : K) : Nat := points.countP fun b => a < b ∧ b < c

theorem between_add_le {a b c : K} (ab : a < b) (bc : b < c) :
    between points a b + between points b c ≤ between points a c := by
  induction points with
  | nil => simp [between]
  | cons t rest ih => simp only [between, List.countP_cons, decide_eq_true_eq] at ih ⊢; grind

theorem sweep (points : List K) {a c : K} (h : a < c) :
    ∃ gaps, Sweeps gaps points a c ∧ gaps.length ≤ between points a c + 1 := by
  induction points generalizing a c with
  | nil => exact ⟨[(c - a, a)], ⟨by grind, by grind [sum_cons, sum_nil], by simp⟩, by simp⟩
  | cons b rest ih =>
    by_cases inside : a < b ∧ b < c
    · obtain ⟨left, hl, _⟩ := ih inside.1
      obtain ⟨right, hr, _⟩ := ih inside.2
      have := between_add_le (points := rest) inside.1 inside.2
      have : between (b :: rest) a c = between rest a c + 1 := List.countP_cons_of_pos (decide_eq_true inside)
      exact ⟨left ++ right, hl.append hr inside.1 inside.2, by rw [List.length_append]; omega⟩
    · obtain ⟨gaps, ⟨within, total, before⟩, _⟩ := ih h
      have : between (b :: rest) a c = between rest a c := List.countP_cons_of_neg (by simpa using inside)
      exact ⟨gaps, ⟨within, total, by grind⟩, by omega⟩

/-- The point 0 starts the first gap, and each other point starts at most one more. -/
theorem number_of_terms (new : List K) : ∃ gaps, Sweeps gaps (new ++ [0]) 0 1 ∧ gaps.length ≤ new.length + 1 := by
  obtain ⟨gaps, sweeps, count⟩ := sweep (new ++ [0]) (a := 0) (c := 1) (by grind)
  have : between (new ++ [0]) 0 1 ≤ new.length := by
    rw [between, List.countP_append, List.countP_cons_of_neg (by grind)]
    exact List.countP_le_length
  exact ⟨gaps, sweeps, by omega⟩

end Spflow.Wrap
