import Spflow.Refute.Kernel
import Spflow.Statement

/-! No path is left out: a walk through the bare arcs meets every simple path, and looks it up in a list. -/
namespace Spflow.Refute
variable {m n k : Nat}

/-- The set of a path's arcs, as bits. -/
def maskOf : List (Fin m) → Nat
  | [] => 0
  | e :: rest => 2 ^ e.val ||| maskOf rest

theorem testBit_maskOf (path : List (Fin m)) (e : Fin m) : (maskOf path).testBit e = decide (e ∈ path) := by
  induction path <;> simp [maskOf, Nat.testBit_two_pow, Fin.val_inj, eq_comm (b := e), *]

/-- The arcs whose `node` is `v`. -/
noncomputable def arcsAt (node : Fin n → Nat) (v : Nat) : List (Fin n) := filter (.finRange n) fun a => (node a).beq v

/-- Whether some simple path from `u` to `t` avoids the nodes `seen`, and with the edges `used` is not `listed`. Running out
of `fuel` counts as yes. -/
noncomputable def strays (N : Network n k) (edge : Fin n → Fin m) (listed : List (List (Fin m))) (t fuel : Nat) :
    (u seen used : Nat) → Bool :=
  fuel.rec (fun _ _ _ => true) fun _ onward u seen used =>
    bif u.beq t then !any listed fun path => (maskOf path).beq used
    else any (arcsAt N.tail u) fun a => force (N.head a) fun v => force (seen ||| 2 ^ u) fun seen =>
      !has seen v && force (used ||| 2 ^ (edge a).val) (onward v seen)

theorem sink_mem {N : Network n k} {t : Nat} : ∀ {path u}, N.IsWalk u t path → t ∈ u :: path.map N.head
  | [], _, rfl => List.mem_cons_self
  | _ :: _, _, ⟨_, rest⟩ => List.mem_cons_of_mem _ (sink_mem rest)

theorem listed_of_not_strays {N : Network n k} {edge : Fin n → Fin m} {listed t fuel u seen used path}
    (none : strays N edge listed t fuel u seen used = false) (walk : N.IsWalk u t path)
    (simple : (u :: path.map N.head).Nodup) (fresh : ∀ v ∈ path.map N.head, seen.testBit v = false) :
    ∃ known ∈ listed, maskOf known = used ||| maskOf (path.map edge) := by
  induction fuel generalizing u seen used path with
  | zero => cases none
  | succ fuel ih =>
    change (bif u.beq t then _ else any _ fun a => force _ fun v => force _ fun seen =>
      _ && force _ (strays N edge listed t fuel v seen)) = false at none
    match path, walk with
    | [], walk => simpa [show u = t from walk, maskOf] using none
    | a :: rest, ⟨leaves, walk⟩ =>
      obtain ⟨once, simple⟩ := List.nodup_cons.1 simple
      have early : u.beq t = false := Bool.eq_false_iff.2 fun same => once (Nat.eq_of_beq_eq_true same ▸ sink_mem walk)
      have fresh : ∀ v ∈ (a :: rest).map N.head, (seen ||| 2 ^ u).testBit v = false := fun v later => by
        simp [fresh v later, show u ≠ v from fun same => once (same ▸ later)]
      simp only [early, cond_false, any_eq, force_eq, List.any_eq_false] at none
      have onward := none a (by simp [arcsAt, leaves])
      rw [has_eq, fresh _ List.mem_cons_self, Bool.not_false, Bool.true_and, Bool.not_eq_true] at onward
      simpa only [List.map_cons, maskOf, Nat.or_assoc] using
        ih onward walk simple fun v later => fresh v (List.mem_cons_of_mem _ later)

/-- Some paths for each commodity. -/
abbrev Paths (m k : Nat) := Vector (List (List (Fin m))) k

/-- Every routing takes its sets of arcs from `paths`. -/
def Covers (I : Instance m k) (paths : Paths m k) : Prop :=
  ∀ r, I.IsRouting r → ∀ i : Fin k, ∃ path ∈ paths[i], maskOf path = maskOf (r i)

noncomputable def someStrays (N : Network n k) (edge : Fin n → Fin m) (paths : Paths m k) : Bool :=
  any (.finRange k) fun i => force (N.source i) fun s => strays N edge paths[i] (N.sink i) (n + 1) s 0 0

theorem covers {I : Instance m k} {paths : Paths m k}
    (none : (bif I.directed then someStrays I.network id paths else someStrays I.network.bothWays edgeOf paths) = false) :
    Covers I paths := by
  have each {n} {N : Network n k} {edge r} (none : someStrays N edge paths = false) (routing : N.IsRouting r) (i : Fin k) :
      ∃ path ∈ paths[i], maskOf path = 0 ||| maskOf ((r i).map edge) := by
    simp only [someStrays, any_eq, force_eq, List.any_eq_false, Bool.not_eq_true] at none
    exact listed_of_not_strays (none i (List.mem_finRange i)) (routing i).1 (routing i).2 fun v _ => Nat.zero_testBit v
  intro r routing i
  cases directed : I.directed <;> simp only [Instance.IsRouting, directed] at routing none
  · obtain ⟨ways, routing, same⟩ := routing
    simpa [same] using each none routing i
  · simpa using each none routing i

end Spflow.Refute
