{-# OPTIONS --safe #-}

-- Replays runs of a PV program.
module Schedules.Check where

open import Prelude
open import Schedules

-- A run from numbers: the thread, 1 for P or 0 for V, the resource, and so on.
decode : List Nat → Run
decode (t ∷ kind ∷ a ∷ rest) = (t , (kind == 1) , a) ∷ decode rest
decode _ = []

possible : List Nat → Run → Bool
possible free [] = true
possible free ((t , kind , a) ∷ run) with kind | free ! a
... | true | just (suc n) = possible (update free a n) run
... | false | just n = possible (update free a (suc n)) run
... | _ | _ = false

possible-sound : ∀ free run → So (possible free run) → Possible free run
possible-sound free [] ok = done
possible-sound free ((t , true , a) ∷ run) ok with free ! a in found
... | just (suc n) = takes found (possible-sound _ run ok)
possible-sound free ((t , false , a) ∷ run) ok with free ! a in found
... | just n = releases found (possible-sound _ run ok)

known : Nat → Nat × Action → Bool
known count (t , _) = t <ᵇ count

follows : Run → Nat × Term → Bool
follows run (t , term) = actionsOf t run ∈? paths term

complete : Program → Run → Bool
complete (program capacities threads) run =
  all (known (length threads)) run
    ∧ all (follows run) (zip (upTo (length threads)) threads)
    ∧ possible capacities run

complete-sound : ∀ p run → So (complete p run) → Complete p run
complete-sound (program capacities threads) run ok =
  let numbered = zip (upTo (length threads)) threads
      named , rest = ∧-split (all (known (length threads)) run) ok
      followed , fits = ∧-split (all (follows run) numbered) rest
  in (λ i → <ᵇ-sound _ _ (all-sound (known (length threads)) run named i))
    , (λ i → ∈?-sound _ _ (all-sound (follows run) numbered followed i))
    , possible-sound capacities run fits

sound : ∀ p runs → So (all (complete p) runs) → All (Complete p) runs
sound p runs ok i = complete-sound p _ (all-sound (complete p) runs ok i)
