{-# OPTIONS --safe #-}

open import Prelude
open import Trace
open import Relation

-- The checkers for words under a relation from a table.
module Equivalence.Words (table : Table) where

open Table table
open Traces (relation table)
open import Equivalence.Coherence table
open import Equivalence.Tools (relation table)
open import Trace.Replay (relation table)
open import Trace.Sorting (relation table)

private
  at-all : ∀ {A : Set} (P : A → Set) fallback xs n → P fallback → All P xs → P (at fallback xs n)
  at-all P fallback [] n p _ = p
  at-all P fallback (x ∷ xs) zero _ ps = ps here
  at-all P fallback (x ∷ xs) (suc n) p ps = at-all P fallback xs n p (ps ∘ there)

  everywhere : (List (List Nat) → Bool) → Bool
  everywhere test = not (null swaps) ∧ all test swaps

  everywhere-sound : ∀ test c → So (everywhere test) → So (test (row c))
  everywhere-sound test c ok with swaps
  ... | rs@(r ∷ _) = at-all (So ∘ test) r rs c (all-sound test rs ok here) (all-sound test rs ok)

  never always : Nat → Nat → Bool
  never a b = everywhere λ r → not (b ∈? at [] r a)
  always a b = isLetter b ∧ everywhere λ r → b ∈? at [] r a

  never-sound : ∀ c a b → So (never a b) → ¬ I c a b
  never-sound c a b ok i =
    not-elim (everywhere-sound _ c ok) (∧-right (isLetter b) (∧-right (isLetter a) i))

  -- Each letter is a resource, and all numbers that are no letters share one more.
  marks waits : Nat → List Nat
  marks a = min a size ∷ []
  waits b = size ∷ filter (λ a → not (always a b)) (upTo size)

  covers : ∀ a b → Any (_∈ waits b) (marks a) ⊎ Free a b
  covers a b with a <ᵇ size in letter | decide (always a b)
  ... | false | _ = inl (size , here , here)
  ... | true | inr no =
    inl (a , here , there (∈-filter _ (∈-upTo (<ᵇ-sound a size letter)) (cong not no)))
  ... | true | inl yes =
    let second , free = ∧-split (isLetter b) yes
    in inr λ c → ∧-intro second (everywhere-sound _ c free)

  tabulated : ∀ {A : Set} (f : Nat → A) first count n →
    at (f (first + n)) (map f (range first count)) n ≡ f (first + n)
  tabulated f first zero n = refl
  tabulated f first (suc count) zero = cong f (sym (+-zero first))
  tabulated f first (suc count) (suc n) rewrite +-suc first n = tabulated f (suc first) count n

  -- An argument is evaluated only once, so each letter's list is too.
  resources : (lists : List (List Nat)) → (∀ b → at (waits b) lists b ≡ waits b) → Resources
  resources lists same = record
    { marks = marks
    ; waits = λ b → at (waits b) lists b
    ; covers = λ a b → subst (λ ks → Any (_∈ ks) (marks a) ⊎ Free a b) (sym (same b)) (covers a b)
    }

  open BySorting (resources (map waits (upTo size)) (tabulated waits 0 size))

  -- Sorting pays where independence is fixed, and a letter's row is short.
  sorted : Bool
  sorted = length contexts == 1 ∧ size ≤ᵇ 32

  rewrites : List Tagged → Word → Bool
  rewrites = if sorted then sorts else replay

  rewrites-sound : ∀ xs v → So (rewrites xs v) → map snd xs ∼ v
  rewrites-sound with sorted
  ... | true = sorts-sound
  ... | false = replay-sound

  tools : Tools
  tools = record
    { wellFormed = wellFormed
    ; rewrites = rewrites
    ; rewrites-sound = rewrites-sound
    ; stuck = λ _ a _ b _ → never a b ∧ never b a
    ; stuck-sound = λ where
        _ a _ b _ ok u _ _ _ _ (inl i) → never-sound (run start u) a b (∧-left (never a b) ok) i
        _ a _ b _ ok u _ _ _ _ (inr i) → never-sound (run start u) b a (∧-right (never a b) ok) i
    ; coherent = maybe false checkClasses
    ; coherent-sound = λ { (just cs) → classes-sound cs }
    ; dependentIn = λ c a b → c <ᵇ length contexts ∧ not (independent c a b)
    }

  asymmetric : ∀ {a b} → So (a <ᵇ b) → ¬ So (b <ᵇ a)
  asymmetric {a} {b} p q = <-irrefl (<-trans (<ᵇ-sound a b p) (<ᵇ-sound b a q))

open import Equivalence.Check (relation table) _<ᵇ_ (λ {a} {b} → asymmetric {a} {b}) tools public
