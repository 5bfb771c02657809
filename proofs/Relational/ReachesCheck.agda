{-# OPTIONS --safe #-}

-- The checker of the partial claim that some states are allowed. It tests one execution for each.
module Relational.ReachesCheck where

open import Prelude
open import Prelude.Evidence
open import Relational
open import Relational.Program using (Fact)
open import Relational.Setting using (Setting; prepare)
open import Relational.Witness using (Samples)
import Relational.Cases
import Relational.Complete

private
  module Sampling (t : Test) (shared : Setting t) where
    open Executions t
    open Relational.Cases t shared using (root; assume)
    open Relational.Complete t shared using (sole; complete)

    each : ∀ states → List (List Fact) → Maybe (Reaches t states)
    each [] _ = just λ ()
    each (_ ∷ _) [] = nothing
    each (s ∷ states) (facts ∷ rest) = do
      sole X _ belongs only ← complete (foldr assume root facts)
      ends ← requireEqual (finalState X) s
      others ← each states rest
      just λ { here → X , fst (snd (only belongs)) , ends ; (there i) → others i }

checkReaches : ∀ t states → Samples → Maybe (Reaches t states)
checkReaches t states w =
  Sampling.each t (prepare t (Samples.rounds w) (Samples.baseNames w)) states (Samples.executions w)

reaches-sound : ∀ t states w → So (isJust (checkReaches t states w)) → Reaches t states
reaches-sound t states w = evidence (checkReaches t states w)
