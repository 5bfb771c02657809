import Tracecert.Renaming.Slots
/-!
A log without its order, under the relation `memory`: each event becomes a row, which has a stamp
and the event's two slots. Swaps only permute the rows, and a renaming only renames their slots.
-/
namespace Tracecert

/-- The middle digits of a square, so that no sums agree by algebra. Any way to mix is sound. -/
def mix (hash more : Nat) : Nat :=
  let x := (hash * 1442695040888963407 + more * 636413622384679301 + 314159265358979323) % 2305843009213693951
  (x * x / 4294967296 + x) % 2305843009213693951

structure Row where
  stamp : Nat
  (actor target : Slot)

def Renaming.moveRow (σ : Renaming) (x : Row) : Row := ⟨x.stamp, σ.move x.actor, σ.move x.target⟩

/-- A number for each slot. -/
abbrev Colours := Tally Slot

variable (hash : Slot → Nat)

def Colours.add (colours : Colours) (slot : Slot) (more : Nat) : Colours := colours.modify hash slot (· + more)

theorem Colours.get_add (colours : Colours) (slot more other) :
    (colours.add hash slot more).get hash other = colours.get hash other + if other = slot then more else 0 := by
  rw [add, Tally.get_modify]; split <;> rfl

private def Op.exclusive (op : Op) : Bool := op.writes || op.locksExclusively

private def Op.watches (op : Op) : Bool := op.writes || op.onlyReads || op.locks || op.forksOrJoins

/-- An event counts in its thread, and in its operand if it has that to itself. -/
private def counted (a : Event) (slot : Slot) : Nat :=
  (if slot = a.actor then 1 else 0) + if slot = a.target then a.op.exclusive.toNat else 0

private def row (counts : Slot → Nat) (a : Event) : Row :=
  let text (name : String) := name.toByteArray.data.toList.foldl (fun code byte => code * 256 + byte.toNat) 1
  let label := if a.op.sort = .label then text a.operand else 0
  let version := if a.op.watches then counts a.target else 0
  ⟨[text a.location, text a.value, label, counts a.actor, version].foldl mix a.op.ctorIdx, a.actor, a.target⟩

private def rowsFrom (counts : Slot → Nat) : List Event → List Row
  | [] => []
  | a :: u => row counts a :: rowsFrom (fun slot => counts slot + counted a slot) u

private def collect (counts : Colours) (done : List Row) : List Event → List Row
  | [] => done.reverse
  | a :: u =>
    collect ((counts.add hash a.actor 1).add hash a.target a.op.exclusive.toNat) (row (counts.get hash) a :: done) u

def rows (u : List Event) : List Row := collect hash .empty [] u

private theorem collect_eq (counts : Colours) (done u) :
    collect hash counts done u = done.reverse ++ rowsFrom (counts.get hash) u := by
  induction u generalizing counts done with
  | nil => simp [collect, rowsFrom]
  | cons a u ih =>
    rw [collect, ih, rowsFrom, List.reverse_cons, List.append_assoc, List.singleton_append]
    congr; funext slot
    simp only [Colours.get_add, counted, Nat.add_assoc]

private theorem sorts (op : Op) :
    (op.sort = .thread → op.forksOrJoins) ∧
    (op.exclusive → op.writes ∧ op.sort = .variable ∨ op.locksExclusively ∧ op.sort = .lock) ∧
    (op.watches → op.sort = .variable → op.writes ∨ op.onlyReads) ∧ (op.watches → op.sort = .lock → op.locks) := by
  cases op <;> decide

/-- An event's row does not show whether an independent one came before it. -/
private theorem unseen {a b : Event} (one : Memory.conflicts a b = false) (other : Memory.conflicts b a = false)
    (counts) : row (fun slot => counts slot + counted a slot) b = row counts b := by
  have ⟨_, exclusive, _⟩ := sorts a.op
  have ⟨forks, _, accesses, locks⟩ := sorts b.op
  simp only [Memory.conflicts, synchronising, ← Bool.not_eq_true, Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq,
    not_or] at one other
  have idle {slot} (own : slot ≠ a.actor) (shared : a.op.exclusive → slot ≠ a.target) : counted a slot = 0 := by
    cases found : a.op.exclusive <;> simp [counted, own, found, shared]
  have inThread : counted a b.actor = 0 :=
    idle (fun same => other.1.1 (Prod.mk.inj same).2) fun owns same => by
      rcases exclusive owns with ⟨_, sort⟩ | ⟨_, sort⟩ <;> cases (Prod.mk.inj same).1.trans sort
  have onOperand (watching : b.op.watches) : counted a b.target = 0 :=
    idle (fun same => other.1.2.2 ⟨forks (Prod.mk.inj same).1, (Prod.mk.inj same).2⟩) fun owns same => by
      have ⟨sorts, names⟩ := Prod.mk.inj same
      rcases exclusive owns with ⟨writing, sort⟩ | ⟨locking, sort⟩
      · exact one.2 ⟨⟨writing, accesses watching (sorts.trans sort)⟩, names.symm⟩
      · exact one.1.2.1 ⟨⟨locking, locks watching (sorts.trans sort)⟩, names.symm⟩
  simp +contextual only [row, inThread, onOperand, Nat.add_zero]

private theorem rows_kept {u v} (e : Equivalent memory u v) (counts) : (rowsFrom counts u).Perm (rowsFrom counts v) := by
  induction e with
  | swap u a b v free =>
    have ⟨one, other⟩ : Memory.conflicts a b = false ∧ Memory.conflicts b a = false := by simpa [memory] using free
    clear free
    induction u generalizing counts with
    | nil =>
      simp only [List.nil_append, rowsFrom, unseen one other, unseen other one, Nat.add_right_comm _ (counted a _)]
      exact .swap ..
    | cons _ _ ih => exact .cons _ (ih _)
  | refl => exact .refl _
  | symm _ ih => exact ih.symm
  | trans _ _ one two => exact one.trans two

private theorem rows_renamed (σ : Renaming) {counts renamed : Slot → Nat}
    (same : ∀ slot, renamed (σ.move slot) = counts slot) (u) :
    rowsFrom renamed (u.map σ.apply) = (rowsFrom counts u).map σ.moveRow := by
  induction u generalizing counts renamed with
  | nil => rfl
  | cons a u ih =>
    have actor : (σ.apply a).actor = σ.move a.actor := rfl
    have target : (σ.apply a).target = σ.move a.target := rfl
    rw [List.map_cons, rowsFrom, rowsFrom, List.map_cons, ih (counts := fun slot => counts slot + counted a slot)]
    · simp only [row, actor, target, same, Renaming.moveRow]
      by_cases label : a.op.sort = .label <;> simp only [Renaming.apply, label, σ.keepsLabels, ↓reduceIte] <;> rfl
    · intro slot
      simp only [counted, actor, target, same, σ.move_inj]
      rfl

theorem rows_image {u v} (renamed : Renamed memory u v) :
    ∃ σ : Renaming, (rows hash v).Perm ((rows hash u).map σ.moveRow) := by
  obtain ⟨σ, _, e, rfl⟩ := renamed
  refine ⟨σ, ?_⟩
  simp only [rows, collect_eq, List.reverse_nil, List.nil_append]
  rw [rows_renamed σ (counts := Tally.get hash .empty) (renamed := Tally.get hash .empty) fun _ => rfl]
  exact (rows_kept e.symm _).map _

end Tracecert
