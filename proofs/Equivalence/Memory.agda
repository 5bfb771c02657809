{-# OPTIONS --safe #-}

-- The checkers for the relation memory.
module Equivalence.Memory where

open import Prelude
open import Trace
open import Log
open import Log.Memory
open import Equivalence.Logs
open import Equivalence.Tools memory
open import Trace.Sorting memory
open Traces memory

private
  symmetric : ∀ a b → I tt a b → I tt b a
  symmetric a b = neither-symmetric (conflicts a b) (conflicts b a)

laws : Consistent × Coherent
laws = (λ _ i → i) , λ _ → record
  { irreflexive = λ {a} i → neither-left (conflicts a a) i (∨-left _ (==-refl (thread a)))
  ; symmetric = λ {a} {b} → symmetric a b
  ; coherence₁ = λ _ _ i → i
  ; coherence₂ = λ _ _ i → i
  ; coherence₃ = λ _ _ i → i
  }

private
  running started written accessed excluded locked : Name → Nat
  running n = n * 6
  started n = n * 6 + 1
  written n = n * 6 + 2
  accessed n = n * 6 + 3
  excluded n = n * 6 + 4
  locked n = n * 6 + 5

  marking waiting : Event → List (Bool × Nat)
  marking a =
    (true , running (thread a)) ∷ (a is w , written (operand a)) ∷
    (accesses a , accessed (operand a)) ∷ (locksExclusively a , excluded (operand a)) ∷
    (forksOrJoins a , started (operand a)) ∷ (locks a , locked (operand a)) ∷ []
  waiting b =
    (true , running (thread b)) ∷ (accesses b , written (operand b)) ∷
    (b is w , accessed (operand b)) ∷ (locks b , excluded (operand b)) ∷
    (true , started (thread b)) ∷ (forksOrJoins b , running (operand b)) ∷
    (locksExclusively b , locked (operand b)) ∷ []

  chosen : List (Bool × Nat) → List Nat
  chosen xs = map snd (filter fst xs)

  Meet : Event → Event → Set
  Meet a b = Any (_∈ chosen (waiting b)) (chosen (marking a))

  meet : ∀ a b {p q} (key : Name → Nat) m n → (p , key m) ∈ marking a → (q , key n) ∈ waiting b →
    So p → So q → So (m == n) → Meet a b
  meet a b key m n i j p q same rewrite ==-sound m n same =
    key n , ∈-map snd (∈-filter fst i p) , ∈-map snd (∈-filter fst j q)

  data Reason (a b : Event) : Set where
    oneThread : So (thread a == thread b) → Reason a b
    oneVariable : So (a is w) → So (accesses b) → So (operand a == operand b) → Reason a b
    oneLock : So (locksExclusively a) → So (locks b) → So (operand a == operand b) → Reason a b
    itsThread : So (forksOrJoins a) → So (operand a == thread b) → Reason a b

  three : ∀ p q {s} {A : Set} → (So p → So q → So s → A) → So (p ∧ q ∧ s) → A
  three true true f ok = f refl refl ok

  reason : ∀ a b → So (conflicts a b) → Reason a b
  reason a b ok with ∨-split (thread a == thread b) ok
  ... | inl p = oneThread p
  ... | inr ok₂ with ∨-split (a is w ∧ accesses b ∧ operand a == operand b) ok₂
  ... | inl p = three (a is w) (accesses b) oneVariable p
  ... | inr ok₃ with ∨-split (locksExclusively a ∧ locks b ∧ operand a == operand b) ok₃
  ... | inl p = three (locksExclusively a) (locks b) oneLock p
  ... | inr p = itsThread (∧-left (forksOrJoins a) p) (∧-right (forksOrJoins a) p)

  pattern 1st = here
  pattern 2nd = there 1st
  pattern 3rd = there 2nd
  pattern 4th = there 3rd
  pattern 5th = there 4th
  pattern 6th = there 5th
  pattern 7th = there 6th

  forwards : ∀ a b → Reason a b → Meet a b
  forwards a b (oneThread e) = meet a b running (thread a) (thread b) 1st 1st refl refl e
  forwards a b (oneVariable p q e) = meet a b written (operand a) (operand b) 2nd 2nd p q e
  forwards a b (oneLock p q e) = meet a b excluded (operand a) (operand b) 4th 4th p q e
  forwards a b (itsThread p e) = meet a b started (operand a) (thread b) 5th 5th p refl e

  backwards : ∀ a b → Reason b a → Meet a b
  backwards a b (oneThread e) = forwards a b (oneThread (trans (==-sym (thread a) _) e))
  backwards a b (oneLock p q e) =
    meet a b locked (operand a) (operand b) 6th 7th q p (trans (==-sym (operand a) _) e)
  backwards a b (oneVariable p q e) =
    meet a b accessed (operand a) (operand b) 3rd 3rd q p (trans (==-sym (operand a) _) e)
  backwards a b (itsThread p e) =
    meet a b running (thread a) (operand b) 1st 6th refl p (trans (==-sym (thread a) _) e)

  covers : ∀ a b → Meet a b ⊎ Free a b
  covers a b with decide (conflicts a b) | decide (conflicts b a)
  ... | inl p | _ = inl (forwards a b (reason a b p))
  ... | inr _ | inl q = inl (backwards a b (reason b a q))
  ... | inr p | inr q = inr λ _ → cong not (cong₂ _∨_ p q)

  open BySorting (record { marks = chosen ∘ marking ; waits = chosen ∘ waiting ; covers = covers })

  tools : Tools
  tools = record
    { wellFormed = true
    ; rewrites = sorts
    ; rewrites-sound = sorts-sound
    ; stuck = λ _ a _ b _ → not (independent tt a b)
    ; stuck-sound = λ where
        _ a _ b _ ok _ _ _ _ _ (inl i) → not-elim ok i
        _ a _ b _ ok _ _ _ _ _ (inr i) → not-elim ok (symmetric b a i)
    ; coherent = noClasses
    ; coherent-sound = λ _ _ → laws
    ; dependentIn = λ _ _ _ → false
    }

open import Equivalence.Check memory _≺_ (λ {a} {b} → ≺-asymmetric {a} {b}) tools public
open import Equivalence.Renamed memory moved checkEquivalent equivalent-sound public
open ByTheorem {Consistent × Coherent} laws public
