import Tracecert.Trace.Basics
import Tracecert.Trace.Tally
/-!
Reordering by sorting, in almost linear time. Sorting swaps just the pairs that end in the other
order, so it is enough that each of those is independent after every prefix.
-/
namespace Tracecert

variable {α κ : Type} {I : Independence α}

private def insert (x : α × Nat) : Tagged α → Tagged α
  | [] => [x]
  | y :: rest => if x.2 ≤ y.2 then x :: y :: rest else y :: insert x rest

/-- Lean's kernel runs this insertion sort, and its compiler the merge sort that is proved equal. -/
def sort : Tagged α → Tagged α
  | [] => []
  | x :: rest => insert x (sort rest)

def sortQuickly (tagged : Tagged α) : Tagged α := tagged.mergeSort (·.2 ≤ ·.2)

private theorem insert_between (x : α × Nat) (before rest : Tagged α)
    (smaller : ∀ y ∈ before, ¬ x.2 ≤ y.2) (greater : ∀ y ∈ rest, x.2 ≤ y.2) :
    insert x (before ++ rest) = before ++ x :: rest := by
  induction before with
  | nil => cases rest <;> simp_all [insert]
  | cons y before ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 smaller
    simp [insert, first, ih others]

@[csimp] theorem sort_eq_sortQuickly : @sort = @sortQuickly := by
  funext α tagged
  induction tagged with
  | nil => simp [sort, sortQuickly]
  | cons x rest ih =>
    let le (x y : α × Nat) : Bool := x.2 ≤ y.2
    have trans (x y z) : le x y → le y z → le x z := by simpa [le] using Nat.le_trans
    have total (x y) : le x y || le y x := by simpa [le] using Nat.le_total _ _
    obtain ⟨before, later, whole, part, smaller⟩ := List.mergeSort_cons trans total x rest
    have sorted := (List.pairwise_append.1 (whole ▸ List.pairwise_mergeSort trans total _)).2.1
    rw [sort, ih, sortQuickly, sortQuickly, whole, part]
    exact insert_between x _ _ (fun y h => by simpa [le] using smaller y h)
      fun y h => by simpa [le] using List.rel_of_pairwise_cons sorted h

/-- If the second letter is to end before the first, nothing can stop it. -/
private def MayPass (I : Independence α) (x y : α × Nat) : Prop := y.2 < x.2 → ∀ u, I u x.1 y.1

private theorem insert_sound (x : α × Nat) (rest : Tagged α) (free : ∀ y ∈ rest, MayPass I x y) :
    Equivalent I (x.1 :: rest.map (·.1)) ((insert x rest).map (·.1)) := by
  induction rest generalizing I with
  | nil => exact .refl _
  | cons y rest ih =>
    unfold insert
    split
    · exact .refl _
    · exact (Equivalent.swap [] _ _ _ (free y (by simp) (by omega) [])).trans
        (.cons (ih fun z h less _ => free z (by simp [h]) less _))

private theorem sort_sound (tagged : Tagged α) (free : tagged.Pairwise (MayPass I)) :
    Equivalent I (tagged.map (·.1)) ((sort tagged).map (·.1)) := by
  induction tagged generalizing I with
  | nil => exact .refl _
  | cons x rest ih =>
    have ⟨first, others⟩ := List.pairwise_cons.1 free
    exact (Equivalent.cons (ih (others.imp fun h less _ => h less _))).trans
      (insert_sound x _ fun y h => first y (by simpa [sort_eq_sortQuickly, sortQuickly] using h))

/-- A letter can depend on an earlier one only if it waits for a resource that the earlier one marks. -/
structure Resources (I : Independence α) (κ : Type) where
  hash : κ → Nat
  marks : α → List κ
  waits : α → List κ
  covers : ∀ a b, (∀ k ∈ marks a, k ∉ waits b) → ∀ u, I u a b

namespace Resources

variable [DecidableEq κ] (R : Resources I κ)

private def mark (position : Nat) (latest : WideTally κ) : List κ → WideTally κ
  | [] => latest
  | k :: rest => mark position (latest.modify R.hash k (max position)) rest

private theorem get_mark (position latest marked k) :
    (R.mark position latest marked).get R.hash k =
      if k ∈ marked then max position (latest.get R.hash k) else latest.get R.hash k := by
  induction marked generalizing latest with
  | nil => rfl
  | cons _ _ ih => rw [mark, ih, WideTally.get_modify]; grind

/-- The tally has, for each resource, the latest position of a letter so far that marks it. -/
private def scan (latest : WideTally κ) : Tagged α → Bool
  | [] => true
  | x :: rest =>
    (R.waits x.1).all (latest.get R.hash · ≤ x.2) && scan (R.mark x.2 latest (R.marks x.1)) rest

private theorem scan_sound {latest tagged} (ok : R.scan latest tagged) :
    tagged.Pairwise (MayPass I) ∧ ∀ y ∈ tagged, ∀ k ∈ R.waits y.1, latest.get R.hash k ≤ y.2 := by
  induction tagged generalizing latest with
  | nil => simp
  | cons x rest ih =>
    simp only [scan, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at ok
    have ⟨free, bounded⟩ := ih ok.2
    simp only [get_mark] at bounded
    refine ⟨.cons (fun y h less => R.covers _ _ fun k marked waited => ?_) free,
      List.forall_mem_cons.2 ⟨ok.1, fun y h k waited => ?_⟩⟩
    all_goals have := bounded y h k waited; grind

def reorderer : Reorderer I where
  run tagged := if R.scan (.empty (tagged.length / 256 * 64)) tagged then some ((sort tagged).map (·.1)) else none
  sound found := by
    obtain ⟨ok, rfl⟩ := by simpa using found
    exact sort_sound _ (R.scan_sound ok).1

end Resources

end Tracecert
