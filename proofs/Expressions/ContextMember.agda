{-# OPTIONS --safe #-}

open import Prelude
open import Trace using (Independence)

-- The checker for a member under contexts. It replays the derivation's choices for the sources,
-- and finds out itself which thread runs each letter.
module Expressions.ContextMember (relation : Independence Nat) where

open import Prelude.Evidence
open import Expressions
open import Expressions.Contexts
open import Expressions.Membership using (module Member)
open Independence relation
open InContext relation

sources : ∀ es → Member.Input never → Maybe (∃ (Sources es))
sources [] _ = just ([] , [])
sources (e ∷ es) input =
  Member.replay never e input >>= λ ((_ , word) , more) →
  sources es more >>= λ (_ , words) → just (_ , word ∷ words)

takes : ∀ c a u → Maybe (∃ (Takes c a u))
takes c a [] = nothing
takes c a (b ∷ u) with requireEqual b a
... | just same = just (u , subst (λ x → Takes c a (x ∷ u) u) (sym same) first)
... | nothing =
  require (independent c b a) >>= λ ok →
  takes (next c b) a u >>= λ (_ , rest) → just (_ , past ok rest)

picks : ∀ c a us → List (∃ (Picks c a us))
picks c a [] = []
picks c a (u ∷ us) = maybe [] (λ (_ , p) → (_ , this p) ∷ []) (takes c a u) ++
  map (λ (_ , p) → _ , other p) (picks c a us)

runs : ∀ c us w → Maybe (Runs c us w)
runs c us [] = require (all null us) >>= λ ok → just (end ok)
runs c us (a ∷ w) = forSome (picks c a us) λ (vs , p) →
  runs (next c a) vs w >>= λ rest → just (step p rest)

check : ∀ e w (choices : List Nat) → Maybe (HasWord e w)
check e w choices =
  sources (threads e) (choices , upTo (length w)) >>= λ (us , words) →
  runs start us w >>= λ run → just (us , words , run)

sound : ∀ e w choices → So (isJust (check e w choices)) → HasWord e w
sound e w choices = evidence (check e w choices)
