{-# OPTIONS --safe #-}

-- How a checker ends if it searches for its proof, and so may run into a limit.
module Prelude.Outcome where

open import Prelude

private variable A B : Set

data Outcome (A : Set) : Set where
  proof : A → Outcome A
  refutation : Outcome A
  noOpinion : (reason : String) → Outcome A

data Verdict : Set where
  proved refuted : Verdict
  givesUp : (reason : String) → Verdict

verdict : Outcome A → Verdict
verdict (proof _) = proved
verdict refutation = refuted
verdict (noOpinion reason) = givesUp reason

-- For a closed search that succeeds, the second argument is refl.
conclude : (outcome : Outcome A) → verdict outcome ≡ proved → A
conclude (proof x) _ = x

mapOutcome : (A → B) → Outcome A → Outcome B
mapOutcome f (proof x) = proof (f x)
mapOutcome f refutation = refutation
mapOutcome f (noOpinion reason) = noOpinion reason
