/-! A number for each key, in a digital search tree. Any way to hash the keys is sound. -/
namespace Tracecert

inductive Tally (κ : Type)
  | empty
  | node (code : Nat) (key : κ) (value : Nat) (even odd : Tally κ)

namespace Tally

variable {κ : Type} [DecidableEq κ]

private def find (code : Nat) (key : κ) (path : Nat) : Tally κ → Nat
  | empty => 0
  | node c k value even odd =>
    if c = code ∧ k = key then value
    else if path % 2 = 0 then find code key (path / 2) even else find code key (path / 2) odd

private def change (code : Nat) (key : κ) (f : Nat → Nat) (path : Nat) : Tally κ → Tally κ
  | empty => node code key (f 0) empty empty
  | node c k value even odd =>
    if c = code ∧ k = key then node c k (f value) even odd
    else if path % 2 = 0 then node c k value (change code key f (path / 2) even) odd
    else node c k value even (change code key f (path / 2) odd)

private theorem find_change (tally : Tally κ) (code key f path) :
    find code key path (change code key f path tally) = f (find code key path tally) := by
  fun_induction change code key f path tally <;> simp [find, *]

private theorem find_change_other (tally : Tally κ) {code key f path c k} (other : k ≠ key) (p) :
    find c k p (change code key f path tally) = find c k p tally := by
  fun_induction change code key f path tally generalizing p <;> simp [find, other.symm, *]

variable (hash : κ → Nat)

def get (tally : Tally κ) (key : κ) : Nat := find (hash key) key (hash key) tally

def modify (tally : Tally κ) (key : κ) (f : Nat → Nat) : Tally κ := change (hash key) key f (hash key) tally

@[simp] theorem get_empty (key : κ) : get hash empty key = 0 := rfl

theorem get_modify (tally : Tally κ) (key other f) :
    get hash (modify hash tally key f) other =
      if other = key then f (get hash tally other) else get hash tally other := by
  split
  next same => subst same; exact find_change ..
  next different => exact find_change_other _ different _

end Tally

/-- A row of trees, among which the hash chooses. It is faster, if no old version is kept. -/
structure WideTally (κ : Type) where
  trees : Array (Tally κ)
  nonempty : 0 < trees.size

namespace WideTally

variable {κ : Type} [DecidableEq κ] (hash : κ → Nat)

def empty (width : Nat) : WideTally κ := ⟨.replicate (width + 1) .empty, by simp⟩

def get (tally : WideTally κ) (key : κ) : Nat :=
  let code := hash key
  (tally.trees[code % tally.trees.size]'(Nat.mod_lt _ tally.nonempty)).find code key (code / tally.trees.size)

def modify (tally : WideTally κ) (key : κ) (f : Nat → Nat) : WideTally κ :=
  let code := hash key
  let size := tally.trees.size
  ⟨tally.trees.modify (code % size) (·.change code key f (code / size)), by simpa using tally.nonempty⟩

theorem get_modify (tally : WideTally κ) (key other f) :
    get hash (modify hash tally key f) other =
      if other = key then f (get hash tally other) else get hash tally other := by
  simp only [get, modify, Array.size_modify, Array.getElem_modify]
  by_cases same : other = key
  · simp [same, Tally.find_change]
  · split <;> simp [Tally.find_change_other _ same]

end WideTally

end Tracecert
