/-!
Generalised Mazurkiewicz traces, as chapter 4 of Hendrik Maarand's thesis "Operational Semantics
of Weak Sequential Composition" defines them. Definitions only.
-/
namespace Tracecert

variable {α : Type}

/-- `I u a b` says that the letters `a` and `b` may be swapped after the prefix `u`. -/
abbrev Independence (α : Type) := List α → α → α → Bool

/-- The relation as it is seen after a prefix. -/
def after (I : Independence α) (u : List α) : Independence α := fun v => I (u ++ v)

/-- Definitions 4.1 and 4.2: the least equivalence that swaps adjacent independent letters. -/
inductive Equivalent (I : Independence α) : List α → List α → Prop
  | swap (u a b v) : I u a b → Equivalent I (u ++ a :: b :: v) (u ++ b :: a :: v)
  | refl (u) : Equivalent I u u
  | symm {u v} : Equivalent I u v → Equivalent I v u
  | trans {u v w} : Equivalent I u v → Equivalent I v w → Equivalent I u w

/-- The groups are classes: two runs are equivalent just when they are in one group. -/
structure Grouped (I : Independence α) (groups : List (List (List α))) : Prop where
  together : ∀ group ∈ groups, ∀ u ∈ group, ∀ v ∈ group, Equivalent I u v
  apart : groups.Pairwise fun one other => ∀ u ∈ one, ∀ v ∈ other, ¬ Equivalent I u v

/-- An independence relation that is consistent (Definition 4.3) and coherent (Definition 4.4). -/
structure Coherent (I : Independence α) : Prop where
  irreflexive : ∀ {u a}, ¬ I u a a
  symmetric : ∀ {u a b}, I u a b → I u b a
  consistent : ∀ {u v a b}, Equivalent I u v → I u a b → I v a b
  coherence₁ : ∀ {u a b c}, I u a b → I (u ++ [a]) b c → I (u ++ [b]) a c → I u a c
  coherence₂ : ∀ {u a b c}, I u a b → I u b c → I u a c → I (u ++ [b]) a c
  coherence₃ : ∀ {u a b c}, I u a b → I u b c → I (u ++ [b]) a c → I u a c

variable (less : α → α → Bool)

/-- Definition 4.5: a step is a nonempty, increasing list of independent letters. -/
def Step (I : Independence α) (s : List α) : Prop :=
  s ≠ [] ∧ s.Pairwise fun a b => less a b ∧ I [] a b

/-- Definitions 4.6 and 4.7: each letter of a step depends on a letter of the step before. -/
def Foata (I : Independence α) : List (List α) → Prop
  | [] => True
  | s :: steps =>
    Step less I s ∧ (∀ a ∈ steps.headD [], ∃ b ∈ s, ¬ I [] b a) ∧ Foata (after I s) steps

/-- An `a` that follows the word can be swapped past all of it. -/
def Passes (I : Independence α) (a : α) : List α → Prop
  | [] => True
  | b :: v => I [] b a ∧ Passes (after I [b]) a v

/-- Definitions 4.25 and 4.26: a letter can move left only past smaller ones. -/
def Lex (I : Independence α) (w : List α) : Prop :=
  ∀ u b v a rest, w = u ++ b :: v ++ a :: rest → Passes (after I u) a (b :: v) → less b a

structure IsFoataFormOf (I : Independence α) (w : List α) (steps : List (List α)) : Prop where
  equivalent : Equivalent I w steps.flatten
  normal : Foata less I steps
  unique : ∀ other, Equivalent I w other.flatten → Foata less I other → other = steps

structure IsLexFormOf (I : Independence α) (w form : List α) : Prop where
  equivalent : Equivalent I w form
  normal : Lex less I form
  unique : ∀ other, Equivalent I w other → Lex less I other → other = form

end Tracecert
