import Tracecert.Equivalence.Check
import Tracecert.Renaming.Slots
/-! The checker of equivalence up to renaming, on top of any checker of reorderings. -/
namespace Tracecert

/-- A finite one-to-one table extends to all names: any other gets a prefix that no new name has. -/
private theorem extend (table : List (Slot × String))
    (oneToOne : ∀ x ∈ table, ∀ y ∈ table, x.1.1 = y.1.1 → (x.1.2 = y.1.2 ↔ x.2 = y.2))
    (labels : ∀ x ∈ table, x.1.1 = .label → x.2 = x.1.2) :
    ∃ σ : Renaming, ∀ x ∈ table, σ.new x.1.1 x.1.2 = x.2 := by
  obtain ⟨pad, long⟩ : ∃ pad : String, ∀ x ∈ table, x.2.length < pad.length := by
    clear oneToOne labels
    induction table with
    | nil => exact ⟨"", nofun⟩
    | cons x _ ih =>
      obtain ⟨pad, long⟩ := ih
      refine ⟨(x.2 ++ pad).push '_', ?_⟩
      simp only [String.length_push, String.length_append]
      grind
  let looked (sort name) := match table.find? (·.1 = (sort, name)) with
    | some x => x.2
    | none => pad ++ name
  have outcome (sort name) : ((sort, name), looked sort name) ∈ table ∨
      looked sort name = pad ++ name ∧ ∀ x ∈ table, x.1 ≠ (sort, name) := by
    simp only [looked]
    split
    next x found =>
      have same : x.1 = (sort, name) := by simpa using List.find?_some found
      exact .inl (same ▸ List.mem_of_find?_eq_some found)
    next absent => exact .inr ⟨rfl, fun x member => by simpa using List.find?_eq_none.1 absent x member⟩
  have unlisted {slot name} (member : (slot, pad ++ name) ∈ table) : False := by
    have := long _ member
    simp only [String.length_append] at this
    omega
  refine ⟨⟨fun sort name => if sort = .label then name else looked sort name, fun sort one other same => ?_,
    fun _ => rfl⟩, fun x member => ?_⟩
  · split at same
    · exact same
    rcases outcome sort one with first | ⟨first, _⟩ <;> rcases outcome sort other with second | ⟨second, _⟩
    · exact (oneToOne _ first _ second rfl).2 same
    · exact (unlisted (second ▸ same ▸ first)).elim
    · exact (unlisted (first ▸ same ▸ second)).elim
    · simpa [first, second] using same
  · dsimp only
    split
    next label => exact (labels x member label).symm
    rcases outcome x.1.1 x.1.2 with found | ⟨_, absent⟩
    · exact (oneToOne _ found _ member rfl).1 rfl
    · exact absurd rfl (absent x member)

/-- Entries with the same key are the same: each is the one that an index finds for its key. -/
private def determines (hash : String → Nat) (key : Slot × String → Slot) (table : List (Slot × String)) : Bool :=
  let entries := table.toArray
  let index : WideTally Slot := table.zipIdx.foldl
    (fun index (x, n) => index.modify (slotHash hash) (key x) fun _ => n) (.empty (table.length / 256 * 16))
  table.all fun x => entries[index.get (slotHash hash) (key x)]? == some x

private theorem determines_sound {hash key table} (ok : determines hash key table) {x y} (one : x ∈ table)
    (other : y ∈ table) (same : key x = key y) : x = y := by
  have first := eq_of_beq (List.all_eq_true.1 ok x one)
  rw [same, eq_of_beq (List.all_eq_true.1 ok y other)] at first
  exact (Option.some.inj first).symm

private def renames (hash : String → Nat) (u v : List Event) : Bool :=
  let pairs := u.zip v
  let table := pairs.flatMap fun (a, b) => [(a.actor, b.thread), (a.target, b.operand)]
  u.length == v.length &&
  pairs.all (fun (a, b) => a.op == b.op && a.location == b.location && a.value == b.value) &&
  table.all (fun x => x.1.1 != .label || x.2 == x.1.2) &&
  determines hash (·.1) table && determines hash (fun x => (x.1.1, x.2)) table

private theorem renames_sound {hash u v} (ok : renames hash u v) : ∃ σ : Renaming, u.map σ.apply = v := by
  obtain ⟨⟨⟨⟨lengths, alike⟩, labels⟩, forwards⟩, backwards⟩ := by
    simpa only [renames, Bool.and_eq_true, List.all_eq_true, beq_iff_eq] using ok
  obtain ⟨σ, agrees⟩ := extend _
    (fun x one y other sorts =>
      ⟨fun same => by rw [determines_sound forwards one other (Prod.ext sorts same)],
       fun same => by rw [determines_sound backwards one other (Prod.ext sorts same)]⟩)
    (fun x member label => by simpa [label] using labels x member)
  refine ⟨σ, ?_⟩
  rw [← List.map_fst_zip (l₁ := u) (Nat.le_of_eq lengths), List.map_map]
  refine (List.map_congr_left fun (a, b) member => ?_).trans (List.map_snd_zip (Nat.le_of_eq lengths.symm))
  have thread := agrees (a.actor, b.thread) (List.mem_flatMap.2 ⟨_, member, by simp⟩)
  have operand := agrees (a.target, b.operand) (List.mem_flatMap.2 ⟨_, member, by simp⟩)
  have ⟨⟨op, location⟩, value⟩ := alike _ member
  cases b
  exact (Event.mk.injEq ..).mpr ⟨thread, op, operand, location, value⟩

namespace Checker

variable {I : Independence Event} (C : Checker I Event.less) (hash : String → Nat)

def checkRenamed (u v : List Event) (positions : Positions) : Bool := (C.moved u positions).any (renames hash · v)

theorem renamed_sound (u v positions) (ok : C.checkRenamed hash u v positions) : Renamed I u v :=
  have ⟨_, moved, renamed⟩ := (Option.any_eq_true _ _).1 ok
  (renames_sound renamed).imp fun _ same => ⟨_, C.moved_sound moved, same⟩

/-- Each element passes the test with its own witness. -/
private def allWith {α β : Type} (test : α → β → Bool) (xs : List α) (ys : List β) : Bool :=
  xs.length == ys.length && (xs.zip ys).all fun pair => test pair.1 pair.2

private theorem allWith_sound {α β : Type} {test : α → β → Bool} {xs ys x} (ok : allWith test xs ys)
    (member : x ∈ xs) : ∃ y, test x y := by
  have ⟨lengths, passed⟩ := Bool.and_eq_true_iff.1 ok
  rw [← List.map_fst_zip (l₁ := xs) (Nat.le_of_eq (eq_of_beq lengths))] at member
  obtain ⟨pair, listed, rfl⟩ := List.mem_map.1 member
  exact ⟨_, List.all_eq_true.1 passed pair listed⟩

def checkTogether (groups : List (List (List Event))) (moves : List (List Positions)) : Bool :=
  allWith (fun group => allWith (C.checkRenamed hash · (group.headD [])) group) groups moves

theorem together_sound (groups moves) (ok : C.checkTogether hash groups moves) : Together I groups :=
  fun _ listed _ member =>
    have ⟨_, group⟩ := allWith_sound ok listed
    have ⟨_, run⟩ := allWith_sound group member
    C.renamed_sound hash _ _ _ run

end Checker

end Tracecert
