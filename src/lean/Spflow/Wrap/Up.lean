import Spflow.Wrap.Acyclic
import Spflow.Wrap.Outflow
/-! The upward pass. It aligns the commodities, and finds the flow that passes each component. -/
open Lean.Grind

namespace Spflow.Wrap
variable {K : Type} [OrderedField K] {m k : Nat}

/-- `Passes N d x u v A passing supply cuts` records a successful upward pass on the component from `u` to `v` with
the arcs `A`. Segments owned above it send `passing` through it. Those of commodity `i` that are owned within it have
the net outflow `supply i n` at the node `n`, in units of the demand. It has `cuts` parallel compositions. -/
inductive Passes (N : Network m k) (d : Fin k → K) (x : Fin m → K) :
    Nat → Nat → List (Fin m) → K → (Fin k → Nat → K) → Nat → Prop
  | arc (e) : Passes N d x (N.tail e) (N.head e) [e] (x e) (fun _ _ => 0) 0
  | series {u w v A B p a b c c'} : Passes N d x u w A p a c → Passes N d x w v B p b c' →
      Passes N d x u v (A ++ B) p (fun i n => a i n + b i n) (c + c')
  | parallel {u v A B p q a b c c'} : Passes N d x u v A p a c → Passes N d x u v B q b c' → 0 ≤ p → 0 ≤ q →
      Passes N d x u v (A ++ B) (p + q) (fun i n => a i n + b i n) (c + c' + 1)
  | own {u v A p a c} (segments : List (Fin k)) : Passes N d x u v A (p + sum segments d) a c →
      Passes N d x u v A p (fun i n => a i n + sum segments (delta i) * unit u v n) c

variable {N : Network m k} {d : Fin k → K} {x : Fin m → K} {z : Fin k → Fin m → K} {u v w : Nat} {A B : List (Fin m)}

theorem Passes.integral {p supply c} (h : Passes N d x u v A p supply c) (i n) : Integral (supply i n) := by
  induction h with
  | arc => exact .zero
  | series _ _ a b | parallel _ _ _ _ a b => exact a.add b
  | own segments _ a => exact a.add (.mul (.sum (.delta i) segments) (.unit ..))

/-- On this component, the shares `z i` come from the segments that are owned within it, and from a share `f i` that
passes it. -/
def Aligned (N : Network m k) (d : Fin k → K) (x : Fin m → K) (z : Fin k → Fin m → K)
    (u v : Nat) (A : List (Fin m)) (f : Fin k → K) : Prop :=
  ∃ supply cuts, Passes N d x u v A (sum (.finRange k) fun i => d i * f i) supply cuts ∧
    ∀ i n, outflow N A (z i) n = supply i n + f i * unit u v n

namespace Aligned
variable {f g : Fin k → K}

/-- Up to integers, only the passing share shows in the outflow. -/
theorem integral (h : Aligned N d x z u v A f) (i n) : Integral (outflow N A (z i) n - f i * unit u v n) := by
  obtain ⟨supply, _, passes, eq⟩ := h
  exact (passes.integral i n).of_eq (by grind)

/-- A component can own any whole turns among the shares that pass it. -/
theorem own (h : Aligned N d x z u v A f) (whole : ∀ i, Integral (f i - g i) ∧ 0 ≤ f i - g i) :
    Aligned N d x z u v A g := by
  obtain ⟨supply, cuts, passes, eq⟩ := h
  obtain ⟨segments, counts⟩ := exists_repeats whole (.finRange k)
  have flow : sum (.finRange k) (fun i => d i * f i) = sum (.finRange k) (fun i => d i * g i) + sum segments d := by
    rw [counts, ← sum_add]
    exact sum_congr (by grind)
  refine ⟨_, cuts, .own segments (flow ▸ passes), fun i n => ?_⟩
  rw [counts, sum_congr (g := fun j => (f j - g j) * delta j i) (by grind [delta]), sum_delta, eq]
  grind

theorem series (hA : Aligned N d x z u w A f) (hB : Aligned N d x z w v B f) : Aligned N d x z u v (A ++ B) f := by
  obtain ⟨_, _, passesA, eqA⟩ := hA
  obtain ⟨_, _, passesB, eqB⟩ := hB
  exact ⟨_, _, passesA.series passesB, fun i n => by rw [outflow_append, eqA, eqB]; grind [unit]⟩

theorem parallel (hA : Aligned N d x z u v A f) (hB : Aligned N d x z u v B g)
    (hd : ∀ i, 0 ≤ d i) (hf : ∀ i, 0 ≤ f i) (hg : ∀ i, 0 ≤ g i) :
    Aligned N d x z u v (A ++ B) fun i => f i + g i := by
  obtain ⟨_, _, passesA, eqA⟩ := hA
  obtain ⟨_, _, passesB, eqB⟩ := hB
  have passes := passesA.parallel passesB (sum_nonneg fun i _ => OrderedRing.mul_nonneg (hd i) (hf i))
    (sum_nonneg fun i _ => OrderedRing.mul_nonneg (hd i) (hg i))
  simp only [← sum_add, ← Semiring.left_distrib] at passes
  exact ⟨_, _, passes, fun i n => by rw [outflow_append, eqA, eqB]; grind⟩

end Aligned

/-- A commodity may start or end inside the component: all that counts is that its outflow there is an integer. -/
theorem align (hd : ∀ i, 0 ≤ d i) (hz : ∀ i e, 0 ≤ z i e) (hx : ∀ e, x e = sum (.finRange k) fun i => d i * z i e)
    (h : N.Composes u v A) (inner : ∀ i n, n ≠ u → n ≠ v → Integral (outflow N A (z i) n)) :
    ∃ f, (∀ i, 0 ≤ f i) ∧ Aligned N d x z u v A f := by
  induction h with
  | arc e =>
    exact ⟨fun i => z i e, fun i => hz i e, fun _ _ => 0, 0, hx e ▸ .arc e, by grind [outflow, sum_cons, sum_nil]⟩
  | @parallel u v A B _ _ shared ihA ihB =>
    have parts i n (nu : n ≠ u) (nv : n ≠ v) := integral_outflow_parts (inner i n nu nv) (by grind)
    obtain ⟨f, hf, alignedA⟩ := ihA fun i n nu nv => (parts i n nu nv).1
    obtain ⟨g, hg, alignedB⟩ := ihB fun i n nu nv => (parts i n nu nv).2
    exact ⟨_, by grind, alignedA.parallel alignedB hd hf hg⟩
  | @series u w v A B hA hB shared ihA ihB =>
    obtain ⟨uA, -, uw⟩ := terminals hA
    obtain ⟨-, vB, wv⟩ := terminals hB
    have parts i n (nu : n ≠ u) (nw : n ≠ w) (nv : n ≠ v) := integral_outflow_parts (inner i n nu nv) (by grind)
    obtain ⟨f, hf, alignedA⟩ := ihA fun i n nu nw =>
      if nv : n = v then Integral.zero.of_eq (outflow_untouched (by grind)).symm else (parts i n nu nw nv).1
    obtain ⟨g, hg, alignedB⟩ := ihB fun i n nw nv =>
      if nu : n = u then Integral.zero.of_eq (outflow_untouched (by grind)).symm else (parts i n nu nw nv).2
    -- At the joint, the two passing shares differ by whole turns. The part with the larger one owns the difference.
    have joint i : Integral (f i - g i) :=
      (((alignedA.integral i w).add (alignedB.integral i w)).sub (inner i w uw.symm wv)).of_eq
        (by grind [outflow_append, unit, delta])
    classical
    refine ⟨fun i => if f i ≤ g i then f i else g i, by grind,
      .series (alignedA.own fun i => ?_) (alignedB.own fun i => ?_)⟩ <;> split
    · exact ⟨Integral.zero.of_eq (by grind), by grind⟩
    · exact ⟨joint i, by grind⟩
    · exact ⟨(Integral.zero.sub (joint i)).of_eq (by grind), by grind⟩
    · exact ⟨Integral.zero.of_eq (by grind), by grind⟩

/-- On the totals of a multiflow the pass succeeds. The root passes nothing, and each commodity's segments join its
source to its sink. -/
theorem upward_pass {X : Fin k → Fin m → K} (h : N.Composes u v A) (all : A.Perm (.finRange m))
    (pos : ∀ i, 0 < d i) (flow : IsMultiflow N d X) :
    ∃ cuts, Passes N d (total X) u v A 0 (fun i => unit (N.source i) (N.sink i)) cuts := by
  have sends i n : outflow N A (fun e => X i e / d i) n = unit (N.source i) (N.sink i) n :=
    (sum_perm all).trans (outflow_shares flow (pos i))
  obtain ⟨f, hf, aligned⟩ := align (d := d) (x := total X) (z := fun i e => X i e / d i) (by grind)
    (fun i e => div_nonneg ((flow i).1 e) (pos i)) (fun e => sum_congr fun i _ => by have := pos i; grind)
    h (fun i n _ _ => sends i n ▸ .unit ..)
  have whole i : Integral (f i - 0) :=
    ((Integral.unit (N.source i) (N.sink i) u).sub (aligned.integral i u)).of_eq
      (by have := terminals h; rw [sends]; grind [unit, delta])
  obtain ⟨supply, cuts, passes, eq⟩ := aligned.own (g := fun _ => 0) fun i => ⟨whole i, by grind⟩
  obtain rfl : supply = fun i => unit (N.source i) (N.sink i) := by funext i n; have := eq i n; grind
  rw [sum_eq_zero (by grind)] at passes
  exact ⟨cuts, passes⟩

end Spflow.Wrap
