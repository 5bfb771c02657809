import Tracecert.Renaming.Stamps
/-!
Colour refinement, and the checker that no renaming makes two logs equivalent under `memory`. A
renaming that keeps the colours still keeps them after a round, and then the fingerprints agree.
-/
namespace Tracecert

variable (hash : Slot → Nat)

private def weight (colours : Colours) (x : Row) : Nat :=
  mix (mix x.stamp (colours.get hash x.actor)) (colours.get hash x.target)

private def refine (old new : Colours) : List Row → Colours
  | [] => new
  | x :: xs =>
    let weight := weight hash old x
    refine old ((new.add hash x.actor (mix weight 0)).add hash x.target weight) xs

private def refined (xs : List Row) (colours : Colours) : Nat → Colours
  | 0 => colours
  | rounds + 1 => refined xs (refine hash colours .empty xs) rounds

private def fingerprint (xs : List Row) (colours : Colours) : Nat := (xs.map (weight hash colours)).sum

/--
The nodes, in preorder, refute each pair of colourings on the stack. A node has its rounds. A split
goes on with an event of the left, and the events of the right whose thread that one's may become.
-/
private def refutes (xs ys : List Row) : List (Colours × Colours) → List (List Nat) → Bool
  | stack, [] => stack.isEmpty
  | (left, right) :: stack, [rounds] :: nodes =>
    fingerprint hash ys (refined hash ys right rounds) != fingerprint hash xs (refined hash xs left rounds) &&
    refutes xs ys stack nodes
  | (left, right) :: stack, (rounds :: event :: images) :: nodes =>
    let left := refined hash xs left rounds
    let right := refined hash ys right rounds
    let threads := images.filterMap (ys[·]?.map Row.actor)
    match xs[event]? with
    | some x =>
      ys.all (fun y => right.get hash y.actor != left.get hash x.actor || threads.contains y.actor) &&
      refutes xs ys (threads.map (fun thread => (left.add hash x.actor 1, right.add hash thread 1)) ++ stack) nodes
    | none => false
  | _, _ => false

private def share (slot : Slot) (x : Row) (weight : Nat) : Nat :=
  (if slot = x.actor then mix weight 0 else 0) + if slot = x.target then weight else 0

private theorem get_refine (old new : Colours) (xs slot) : (refine hash old new xs).get hash slot =
    new.get hash slot + (xs.map fun x => share slot x (weight hash old x)).sum := by
  induction xs generalizing new with
  | nil => rfl
  | cons x xs ih => simp only [refine, ih, Colours.get_add, share, List.map_cons, List.sum_cons, Nat.add_assoc]

/-- The right colours are the left ones, renamed. -/
private def Matches (σ : Renaming) (left right : Colours) : Prop :=
  ∀ slot, right.get hash (σ.move slot) = left.get hash slot

section

variable {hash} {σ : Renaming} {xs ys : List Row} (image : ys.Perm (xs.map σ.moveRow)) {left right : Colours}

private theorem weight_kept (same : Matches hash σ left right) (x) :
    weight hash right (σ.moveRow x) = weight hash left x := by
  simp only [weight, Renaming.moveRow, same _]

include image

private theorem refined_kept (same : Matches hash σ left right) (rounds) :
    Matches hash σ (refined hash xs left rounds) (refined hash ys right rounds) := by
  induction rounds generalizing left right with
  | zero => exact same
  | succ _ ih =>
    refine ih fun slot => ?_
    simp only [get_refine, (image.map _).sum_nat, List.map_map, Function.comp_def, weight_kept same, Tally.get_empty]
    simp only [share, Renaming.moveRow, σ.move_inj]

private theorem fingerprint_kept (same : Matches hash σ left right) (rounds) :
    fingerprint hash ys (refined hash ys right rounds) = fingerprint hash xs (refined hash xs left rounds) := by
  simp only [fingerprint, (image.map _).sum_nat, List.map_map, Function.comp_def,
    weight_kept (refined_kept image same rounds)]

private theorem refutes_sound {stack nodes} (ok : refutes hash xs ys stack nodes) :
    ∀ colours ∈ stack, ¬ Matches hash σ colours.1 colours.2 := by
  fun_induction refutes hash xs ys stack nodes with
  | case1 => simp [List.isEmpty_iff.1 ok]
  | case4 | case5 => cases ok
  | case2 left right stack rounds nodes ih =>
    have ⟨different, rest⟩ := Bool.and_eq_true_iff.1 ok
    exact List.forall_mem_cons.2 ⟨fun same => bne_iff_ne.1 different (fingerprint_kept image same rounds), ih rest⟩
  | case3 _ _ stack rounds event images nodes left right threads x found ih =>
    have ⟨covered, rest⟩ := Bool.and_eq_true_iff.1 ok
    refine List.forall_mem_cons.2 ⟨fun same => ?_, fun _ member => ih rest _ (List.mem_append_right _ member)⟩
    have same : Matches hash σ left right := refined_kept image same rounds
    have listed : σ.move x.actor ∈ threads := by
      simpa [Renaming.moveRow, same _] using
        List.all_eq_true.1 covered _ (image.mem_iff.2 (List.mem_map_of_mem (List.mem_of_getElem? found)))
    refine ih rest _ (List.mem_append_left _ (List.mem_map_of_mem listed)) fun slot => ?_
    simp only [Colours.get_add, same _, σ.move_inj]

end

def checkNoRenaming (u v : List Event) (nodes : List (List Nat)) : Bool :=
  refutes hash (rows hash u) (rows hash v) [(.empty, .empty)] nodes

theorem noRenaming_sound (u v nodes) (ok : checkNoRenaming hash u v nodes) : ¬ Renamed memory u v :=
  fun renamed =>
    have ⟨_, image⟩ := rows_image hash renamed
    refutes_sound image ok _ (.head _) fun _ => rfl

private def printOf (rounds : Nat) (u : List Event) : Nat :=
  let xs := rows hash u
  fingerprint hash xs (refined hash xs .empty rounds)

/-- A tree comes with the numbers of a later and an earlier class, whose fingerprints are the same. -/
def checkApart (groups : List (List (List Event))) (rounds : Nat) (trees : List (List Nat × List (List Nat))) : Bool :=
  let printed := groups.zipIdx.map fun (group, number) => (group.headD [], number, printOf hash rounds (group.headD []))
  decide <| printed.Pairwise fun (earlier, i, one) (later, j, other) =>
    one != other || trees.any fun tree => tree.1 == [j, i] && checkNoRenaming hash later earlier tree.2

theorem apart_sound (groups rounds trees) (ok : checkApart hash groups rounds trees) : Apart memory groups := by
  rw [Apart, ← List.zipIdx_map_fst 0 groups, List.pairwise_map]
  refine (List.pairwise_map.1 (of_decide_eq_true ok)).imp fun passed renamed => ?_
  rcases Bool.or_eq_true_iff.1 passed with different | separated
  · have ⟨_, image⟩ := rows_image hash renamed
    exact bne_iff_ne.1 different (fingerprint_kept image (left := .empty) (right := .empty) (fun _ => rfl) rounds)
  · have ⟨_, _, refuted⟩ := List.any_eq_true.1 separated
    exact noRenaming_sound hash _ _ _ (Bool.and_eq_true_iff.1 refuted).2 renamed

end Tracecert
