{-# OPTIONS --safe #-}

open import Prelude
open import Races

-- Finds events that run in every reordering which keeps the order of sections and leaves two
-- accesses next. If the earlier access is among them, the two do not race.
module Races.SyncPreserving (steps : List Step) where

open Definitions steps
open import Races.Witness using (test; firstOf)
open import Races.Reorderings steps
open import Races.Clocks steps readsFrom

private
  Needed : Nat → Nat → Nat → Set
  Needed a b k = ∀ ρ → LeavesNext a b ρ → So (always ρ (sameSections ρ)) → So (runs ρ k)

  -- An acquire with its release.
  Section : Set
  Section = Σ Row λ x → Σ Row λ last → release (at x) ≡ just (number (at last))

  sectionOf : Table → Row → List Section
  sectionOf table x = fromMaybe [] do
    last ← release (at x) >>= rowAt table
    same ← test (release (at x) =? just (number (at last)))
    just ((x , last , =?-sound _ _ same) ∷ [])

  module _ (openers : List Row) (whole : List Section) (a b : Row) where
    N : Nat → Set
    N = Needed (number (at a)) (number (at b))

    closed : ∀ {m n} → m ↝ n → N n → N m
    closed stay p = p
    closed (e ▹ path) p ρ race keeps =
      ∧-left _ (needed ρ (fst race) e (closed path p ρ race keeps))

    needed? : Clock N → ∀ x → Maybe (N (number (at x)))
    needed? found x =
      test (covers {N} found (at x)) >>= λ ok → just (covers-sound {N} closed found (member x) ok)

    ended : ∀ ρ x y {k} → release x ≡ just k → So (endsBefore ρ x y) → So (runs ρ k)
    ended ρ x y same p = ∧-left _ (subst (So ∘ maybe false λ m → before ρ m (number y)) same p)

    finish : Section → Clock N → Clock N
    finish (x , last , same) found = fromMaybe found do
      _ ← test (not (covers {N} found (at last)))
      p ← needed? found x
      released ← firstOf {B = N (number (at last))} openers λ y → do
        excluding ← test (exclude (at x) (at y))
        q ← needed? found y
        just λ ρ race keeps → ended ρ (at x) (at y) same
          (⇒-elim (always-elim ρ (sameSections ρ) keeps (member x) (member y) (q ρ race keeps))
            (∧-intro excluding (p ρ race keeps)))
      just (merge {_↝ number (at last)} {N} (λ path → closed path released) (clock last) found)

    close : (fuel : Nat) → Clock N → Maybe (N (number (at a)))
    again : (fuel : Nat) (old new : Clock N) → Maybe (N (number (at a)))
    close zero found = needed? found a
    close (suc fuel) found =
      maybe (again fuel found (foldr finish found whole)) just (needed? found a)
    again fuel old new =
      if map (number ∘ fst) old =? map (number ∘ fst) new then nothing else close fuel new

    start : Clock N
    start = adding a (λ _ race → fst (snd race)) (adding b (λ _ race → snd (snd race)) [])
      where
      adding : ∀ x → (∀ ρ → LeavesNext (number (at a)) (number (at b)) ρ → Next ρ (number (at x))) →
        Clock N → Clock N
      adding x next = merge {λ m → Ordered readsFrom m (number (at x))} {N}
        (λ (_ , path , last) → closed path λ ρ race _ →
          allBefore-elim (runs ρ) (snd (next ρ race)) last)
        (past x)

-- The clocks, the acquires that open a section, and those of them that have a release.
Sections : Set
Sections = Table × List Row × List Section

sections : Sections
sections = ofRows allRows
  where
  ofTable : Table → List Row → Sections
  ofTable table openers = table , openers , concatMap (sectionOf table) openers

  ofRows : List Row → Sections
  ofRows rows = ofTable (tableOf rows) (filter (opens ∘ at) rows)

apart? : Sections → ∀ m n → Maybe (¬ Race syncp m n)
apart? (table , openers , whole) m n =
  byRow (λ k → ¬ Race syncp m k) table n λ b →
  byRow (λ k → ¬ Race syncp k (number (at b))) table m λ a →
  close openers whole a b (length whole) (start openers whole a b) >>= λ running →
  just λ (_ , ρ , race , keeps) → not-elim (fst (fst (snd race))) (running ρ race keeps)
