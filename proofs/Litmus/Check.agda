{-# OPTIONS --safe #-}

-- Replays one execution per state. A relation is acyclic if some rank grows along it.
module Litmus.Check where

open import Prelude
open import Litmus
open import Litmus.Models

-- What memory answers each thread, and the time at which each access runs.
record Replay : Set where
  constructor replay
  field
    given : List Answers
    times : List Nat

ascends : List Event → Relation → (Event → Nat) → Bool
ascends es r rank = all (λ a → all (λ b → r a b ⇒ rank a <ᵇ rank b) es) es

ascends-acyclic : ∀ es r rank → So (ascends es r rank) → Acyclic es r
ascends-acyclic es r rank ok e cycle = <-irrefl (grows cycle)
  where
  grows : ∀ {a b} → Path es r a b → rank a < rank b
  grows (p then q) = <-trans (grows p) (grows q)
  grows (edge {a} {b} a∈ b∈ related) =
    <ᵇ-sound (rank a) (rank b) (⇒-elim (all-sound _ es (all-sound _ es ok a∈) b∈) related)

-- Writes by their stamps, each followed by its reads in program order.
age : Event → Nat
age e = stamp e * 2^32 + (if W e then 0 else suc (index e))

timeIn : List (Event × Nat) → Event → Nat
timeIn [] _ = 0
timeIn ((a , time) ∷ rest) e =
  if thread a == thread e ∧ index a == index e then time else timeIn rest e

module _ (t : Test) where
  open Test t

  conditions : List Word → List Nat → List State → List Event → List Bool
  conditions final times ends es =
    wellFormed memory es ∷
    ascends es coherence age ∷
    ascends es (orderedBefore model ends) (timeIn (zip es times)) ∷
    atomic model es ∷
    holds filterKeeps (map (observe memory ends es) filterPlaces) ∷
    (map (observe memory ends es) places =? final) ∷ []

  judge : List Word → List Nat → Maybe (List State) → Bool
  judge _     _     nothing     = false
  judge final times (just ends) = all id (conditions final times ends (accessesOf ends))

  judge-sound : ∀ steps given final times result → runAll steps 0 threads given ≡ result →
                So (judge final times result) → Allowed t final
  judge-sound steps given final times (just ends) runs ok =
    allowed steps given ends runs
      (each here)
      (ascends-acyclic es coherence age (each (there here)))
      (ascends-acyclic es (orderedBefore model ends) (timeIn (zip es times)) (each (there (there here))))
      (each (there (there (there here))))
      (each (there (there (there (there here)))))
      (=?-sound _ _ (each (there (there (there (there (there here)))))))
    where
    es = accessesOf ends
    each : All So (conditions final times ends es)
    each = all-sound id (conditions final times ends es) ok

  check : Nat → List (List Word) → List Replay → Bool
  check _ [] _ = true
  check _ (_ ∷ _) [] = false
  check steps (final ∷ finals) (replay given times ∷ rest) =
    judge final times (runAll steps 0 threads given) ∧ check steps finals rest

  sound : ∀ steps finals replays → So (check steps finals replays) → All (Allowed t) finals
  sound steps (final ∷ _) (replay given times ∷ _) ok here =
    judge-sound steps given final times _ refl (∧-left (judge final times (runAll steps 0 threads given)) ok)
  sound steps (final ∷ finals) (replay given times ∷ rest) ok (there later) =
    sound steps finals rest (∧-right (judge final times (runAll steps 0 threads given)) ok) later
