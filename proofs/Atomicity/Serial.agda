{-# OPTIONS --safe #-}

-- A log is atomic if moves, which the checker of equivalence tests, leave its blocks undisturbed.
module Atomicity.Serial where

open import Prelude
open import Log
open import Log.Memory
open import Atomicity
open import Equivalence.Witness
open import Equivalence.Memory using (checkEquivalent; equivalent-sound)
open import Trace.Sorting memory using (sort)

private
  moved : Moves → List Event → List Event
  moved m u = maybe [] (λ ps → sort (length u) (zip ps u)) (positions (length u) m)

  reaches : Moves → List Event → List Event → Bool
  reaches m u v = checkEquivalent u v (rewriting m) ∧ undisturbed v

  serialises : Moves → List Event → Bool
  serialises m u = reaches m u (moved m u)

checkAtomic : List Event → Moves → Bool
checkAtomic log m = serialises m (marked log)

atomic-sound : ∀ log m → So (checkAtomic log m) → Atomic log
atomic-sound log m ok =
  let u = marked log
      same , together = ∧-split (checkEquivalent u (moved m u) (rewriting m)) ok
  in moved m u , equivalent-sound u (moved m u) (rewriting m) same , together
