import Spflow.Statement
/-! A series-parallel digraph has no cycle: its nodes have heights that fall along every arc. -/

namespace Spflow.Wrap
open Network
variable {m k : Nat} {N : Network m k} {A B : List (Fin m)} {u v : Nat}

theorem touches_append {n : Nat} : N.Touches (A ++ B) n ↔ N.Touches A n ∨ N.Touches B n := by
  grind [Touches]

/-- A component touches its start and its end, and they differ. -/
theorem terminals (h : N.Composes u v A) : N.Touches A u ∧ N.Touches A v ∧ u ≠ v := by
  induction h with
  | arc e ne => simp [Touches, ne]
  | series | parallel => grind [touches_append]

/-- The heights of the start and the end can be any that leave room for the arcs. -/
theorem exists_heights (h : N.Composes u v A) (low high : Nat) (room : low + A.length ≤ high) :
    ∃ height : Nat → Nat, height u = high ∧ height v = low ∧
      ∀ e ∈ A, height (N.head e) < height (N.tail e) := by
  classical
  have glue {A B : List (Fin m)} (a b : Nat → Nat) (agree : ∀ n, N.Touches A n → N.Touches B n → a n = b n) :
      ∃ c : Nat → Nat, (∀ n, N.Touches A n → c n = a n) ∧ ∀ n, N.Touches B n → c n = b n :=
    ⟨fun n => if N.Touches A n then a n else b n, by grind⟩
  have ends {A : List (Fin m)} (e) (mem : e ∈ A) : N.Touches A (N.tail e) ∧ N.Touches A (N.head e) :=
    ⟨⟨e, mem, .inl rfl⟩, ⟨e, mem, .inr rfl⟩⟩
  induction h generalizing low high with
  | arc e ne => exact ⟨fun n => if n = N.tail e then high else low, by grind⟩
  | @series u w v A B hA hB shared ihA ihB =>
    obtain ⟨a, ha⟩ := ihA (low + B.length) high (by grind)
    obtain ⟨b, hb⟩ := ihB low (low + B.length) (by omega)
    obtain ⟨c, hc⟩ := glue (A := A) (B := B) a b (by grind)
    exact ⟨c, by have := terminals hA; grind, by have := terminals hB; grind, by grind⟩
  | @parallel u v A B hA hB shared ihA ihB =>
    obtain ⟨a, ha⟩ := ihA low high (by grind)
    obtain ⟨b, hb⟩ := ihB low high (by grind)
    obtain ⟨c, hc⟩ := glue (A := A) (B := B) a b (by grind)
    exact ⟨c, by have := terminals hA; grind, by have := terminals hB; grind, by grind⟩

def Falls (N : Network m k) (height : Nat → Nat) : Prop := ∀ e, height (N.head e) < height (N.tail e)

theorem acyclic (h : N.IsSeriesParallel) : ∃ height, Falls N height := by
  obtain ⟨u, v, A, composes, all⟩ := h
  obtain ⟨height, -, -, falls⟩ := exists_heights composes 0 A.length (by omega)
  exact ⟨height, fun e => falls e (all.mem_iff.2 (List.mem_finRange e))⟩

/-- A walk only goes down, so it is a path. -/
theorem walk_nodup {height : Nat → Nat} (falls : Falls N height) (walk : N.IsWalk u v A) :
    (u :: A.map N.head).Nodup ∧ ∀ e ∈ A, height (N.head e) < height u := by
  induction A generalizing u with
  | nil => simp
  | cons e A ih =>
    have := ih walk.2
    have := walk.1
    have := falls e
    grind

end Spflow.Wrap
